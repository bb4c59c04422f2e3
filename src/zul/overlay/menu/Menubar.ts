import { html, raw } from '../../../core/html.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import { findWidget } from '../../../widget/findWidget.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { closest } from '../../../widget/walk.js';
import type { Widget } from '../../../widget/Widget.js';
import { CROSSING_TIME, Delay } from '../../behavior/Delay.js';
import { logicalKey } from '../../behavior/listKeys.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { enterSubmenu, entriesOf, entryForKey, openEntryOf, pressEntry } from './entries.js';
import { MenuEntry } from './MenuEntry.js';
import { requireNode } from '../../base/requireNode.js';
import { aliasParts } from '../../base/aliasParts.js';

/** A row or a column of menus and commands. It is one stop for Tab, and the arrow keys move within it. */
export class Menubar extends withProps(ZulWidget, {
  orient: prop.oneOf('horizontal', 'vertical'),
  /** Opens a menu when the pointer is over it, with no click, and closes it when the pointer leaves. */
  autodrop: prop.undrawn(false),
  /** Scrolls the entries that do not fit, in place of wrapping them. */
  scrollable: false,
}) {
  private lastFocused: Widget | undefined;
  private readonly closeDelay = new Delay();

  static {
    aliasParts(this, { cave: '' });
    registerWidget('zul.menu.Menubar', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())} role="menubar" aria-orientation="${this._orient}">`);
    this.redrawChildren_(out, skipper);
    out.push('</div>');
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} ${this.$s(this._orient)}${this._scrollable ? ` ${this.$s('scroll')}` : ''}`;
  }

  /** Tab stops at the entry that last had the focus, or else at the first. */
  isTabStop_(entry: Widget): boolean {
    const entries: Widget[] = entriesOf(this);
    return entry === (entries.find((other) => other === this.lastFocused) ?? entries[0]);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.untilUnbind_(() => this.closeDelay.cancel());
    this.domListen_(this.$n(), 'onFocusIn', ({ domTarget }) => {
      this.lastFocused = this.entryAround(findWidget(domTarget));
      this.updateTabStop();
    });
  }

  override onChildAdded_(): void {
    this.updateTabStop();
  }
  override onChildRemoved_(): void {
    this.updateTabStop();
  }
  override onChildVisible_(): void {
    this.updateTabStop();
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const entry = this.entryAround(event.target);
    if (entry && this.handleKey(entry, event.domEvent as KeyboardEvent, entry !== event.target)) event.stop();
    else super.doKeyDown_(event);
  }

  override doMouseMove_(event: WidgetEvent<MouseData>): void {
    const entry = this.entryAround(event.target);
    const open = openEntryOf(this);
    this.closeDelay.cancel();
    if (entry && entry !== open && (this._autodrop || (open && entry.menupopup))) {
      open?.menupopup?.close({ sendOnOpen: true });
      if (!this._autodrop) entry.focus();
      entry.openSubmenu_();
    }
    super.doMouseMove_(event);
  }

  override doMouseOut_(event: WidgetEvent<MouseData>): void {
    const next = (event.domEvent as MouseEvent).relatedTarget as Node | null;
    if (this._autodrop && !requireNode(this).contains(next))
      this.closeDelay.start(CROSSING_TIME, () => openEntryOf(this)?.menupopup?.close({ sendOnOpen: true }));
    super.doMouseOut_(event);
  }

  /** Returns whether the key was handled. `isInMenu` says that it has bubbled up from the entry's submenu. */
  private handleKey(entry: MenuEntry, key: KeyboardEvent, isInMenu: boolean): boolean {
    const horizontal = this._orient === 'horizontal';
    const arrow = logicalKey(key);
    if (isInMenu && !(horizontal && /^Arrow(Left|Right)$/.test(arrow))) return false;
    if (arrow === (horizontal ? 'ArrowDown' : 'ArrowRight')) return enterSubmenu(entry);
    if (arrow === 'ArrowUp' && horizontal) return enterSubmenu(entry, -1);
    const next = entryForKey(this, entry, key, horizontal);
    if (!next) return pressEntry(entry, key);
    const wasOpen = entry.menupopup?.isOpen();
    next.focus();
    if (wasOpen) next.openSubmenu_();
    return true;
  }

  /** The entry of this bar that is, or holds, `widget`. */
  private entryAround(widget: Widget | undefined): MenuEntry | undefined {
    const child = closest(widget, ({ parent }) => parent === this);
    return child instanceof MenuEntry ? child : undefined;
  }

  private updateTabStop(): void {
    if (!this.desktop) return;
    for (const entry of entriesOf(this))
      setAttribute(entry.getFocusNode_(), 'tabindex', this.isTabStop_(entry) ? 0 : -1);
  }
}
