import './backendMessages.js';

export { Menu } from './menu/Menu.js';
export { Menubar } from './menu/Menubar.js';
export { Menuitem } from './menu/Menuitem.js';
export { Menupopup } from './menu/Menupopup.js';
export { Menuseparator } from './menu/Menuseparator.js';
export { type NotificationOptions, showNotification } from './notification.js';
export { Popup, type PopupOptions } from './Popup.js';
export { type MessageboxOptions, showMessagebox } from './messagebox.js';
export { Window } from './window/Window.js';
export { ZulWidget } from '../base/ZulWidget.js';
