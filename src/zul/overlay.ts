import './backendMessages.js';

export { Menu } from './menu/Menu.js';
export { Menubar } from './menu/Menubar.js';
export { Menuitem } from './menu/Menuitem.js';
export { Menupopup } from './menu/Menupopup.js';
export { Menuseparator } from './menu/Menuseparator.js';
export { type NotificationOptions, showNotification } from './wgt/notification.js';
export { Popup, type PopupOptions } from './wgt/Popup.js';
export { type MessageboxOptions, showMessagebox } from './wnd/messagebox.js';
export { Window } from './wnd/Window.js';
export { ZulWidget } from './ZulWidget.js';
