export { Window } from './wnd/Window.js';
export { ZulWidget } from './ZulWidget.js';
