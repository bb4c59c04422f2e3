// The menu of a column's header. The automatic one is made each time that it opens, so it is always up to date, and it
// is a child of the header for just that long.
import { describe } from '../../../core/errors.js';
import { translate } from '../../../core/messages.js';
import { warnOnce } from '../../../core/report.js';
import { zWatch } from '../../../core/zWatch.js';
import { setAttribute } from '../../../dom/html.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import type { Widget } from '../../../widget/Widget.js';
import { findPopup } from '../../behavior/popupLink.js';
import { Menuitem } from '../../overlay/menu/Menuitem.js';
import { Menupopup } from '../../overlay/menu/Menupopup.js';
import { Menuseparator } from '../../overlay/menu/Menuseparator.js';
import { Popup } from '../../overlay/Popup.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { HeadWidget } from './HeadWidget.js';

/** By the header that it is open for. */
const openMenus = new WeakMap<HeaderWidget, Popup>();

export const hasOpenMenu = (header: HeaderWidget): boolean => openMenus.has(header);

function withAction(item: Menuitem, action: () => void): Menuitem {
  const onClick = (event: WidgetEvent): void => {
    // Otherwise the header and the mesh would take it for a click on themselves.
    event.stop();
    action();
  };
  return item.listen({ onClick });
}

function sortEntries(head: HeadWidget, header: HeaderWidget): Widget[] {
  const entry = (label: string, part: string, ascending: boolean): Widget =>
    withAction(new Menuitem({ label, sclass: head.$s(part) }), () => header.sortForUser_(ascending));
  return [
    entry(translate('Sort ascending'), 'menuascending', true),
    entry(translate('Sort descending'), 'menudescending', false),
  ];
}

function columnEntries(head: HeadWidget, opener: HeaderWidget): Widget[] {
  const headers = head.getChildren() as HeaderWidget[];
  const shown = headers.filter((header) => header._visible);
  return headers.map((header, index) => {
    const item = new Menuitem({
      label: header._label || translate('Column {0}', `${index + 1}`),
      checkmark: true,
      checked: header._visible,
      // With the last column, the way back to the menu would go too.
      disabled: header._visible && shown.length === 1,
    });
    return withAction(item, () => {
      const heir = shown[shown.indexOf(opener) + 1] ?? shown.at(-2);
      if (header === opener) heir?.$n('btn')?.focus();
      const visible = !header._visible;
      header.setVisible(visible).fire('onColumnVisible', { visible });
    });
  });
}

function createMenu(head: HeadWidget, header: HeaderWidget): Menupopup {
  const sorts = header.isSortable() ? sortEntries(head, header) : [];
  const columns = head._columnshide ? columnEntries(head, header) : [];
  const separators = sorts.length && columns.length ? [new Menuseparator()] : [];
  const menu = new Menupopup().setDomExtraAttrs({ 'aria-label': translate('Column menu') });
  menu.insertChildren([...sorts, ...separators, ...columns]);
  // The backend does not know this menu, so a new spec that lacks it must not remove it.
  menu.inServer = false;
  header.appendChild(menu);
  return menu;
}

/** Opens the menu of a header at its button, or closes it if it is open there. */
export function toggleColumnMenu(
  head: HeadWidget,
  header: HeaderWidget,
  button: HTMLElement,
  isByKey: boolean,
): void {
  const open = openMenus.get(header);
  if (open) return open.close({ sendOnOpen: true });
  const isAutomatic = head._menupopup === 'auto';
  const menu = isAutomatic ? createMenu(head, header) : findPopup(head, head._menupopup);
  if (!(menu instanceof Popup))
    return warnOnce(
      `The menupopup of ${head.toString()} is ${describe(head._menupopup)}, but there is no such popup`,
    );

  // Safari does not focus a button that is clicked, and the focus must have a place to return to.
  button.focus({ preventScroll: true });
  menu.openAt_({ reference: header, anchor: button, position: 'after_end' }, true);
  menu.takeFocus_(isByKey);
  openMenus.set(header, menu);
  button.ariaExpanded = 'true';

  const end = (): void => {
    if (!openMenus.delete(header)) return;
    zWatch.unlisten(watches);
    setAttribute(header.$n('btn'), 'aria-expanded', 'false');
    // The click that closes the menu has yet to reach its entry's listener.
    if (isAutomatic) queueMicrotask(() => menu.detach());
  };
  const watches = { onHide: [menu, end] as [object, () => void] };
  zWatch.listen(watches);
  // The menu stays open if its header is only redrawn.
  const endWithHeader = (): void => {
    if (!header.desktop) end();
    else if (openMenus.get(header) === menu) header.untilUnbind_(() => queueMicrotask(endWithHeader));
  };
  endWithHeader();
}
