import { toNumber } from '../../../core/values.js';
import { keyOf } from '../../../dom/focus.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { CROSSING_TIME, Delay } from '../../behavior/Delay.js';
import { logicalKey } from '../../behavior/listKeys.js';
import { Popup } from '../Popup.js';
import { enterSubmenu, entriesOf, entryForKey, openEntryOf, pressEntry } from './entries.js';
import { MenuEntry } from './MenuEntry.js';

/**
 * A list of commands that opens from a menu, or as a widget's `popup` or `context`.
 *
 * Events: `onOpen` with `{ open, reference }`, as for a popup.
 */
export class Menupopup extends Popup {
  private hovered: MenuEntry | undefined;
  private readonly hoverDelay = new Delay();

  static {
    registerWidget('zul.menu.Menupopup', this);
  }

  /** Gives the focus to the entry at this index, if the menupopup is open. */
  setActive(index: number | null | undefined): this {
    entriesOf(this)[toNumber(index ?? -1)]?.focus();
    return this;
  }

  /** Closes this menupopup and those that it was opened from. The function returned fires their `onOpen`. */
  closeAll_(): () => void {
    const wasOpen = this._visible;
    const { reference } = this.opening_;
    const outer = this.parent?.parent;
    this.close();
    const fireOuter = outer instanceof Menupopup ? outer.closeAll_() : undefined;
    return () => {
      if (wasOpen) this.fire('onOpen', { open: false, reference });
      fireOuter?.();
    };
  }

  override takeFocus_(isByKey?: boolean): void {
    const firstEntry = isByKey ? entriesOf(this)[0] : undefined;
    (firstEntry ?? this).focus();
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    this.cancelHover();
    super.unbind_(skipper, after);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const { target } = event;
    const key = event.domEvent as KeyboardEvent;
    this.cancelHover();
    if (keyOf(key) === 'Tab') {
      // The focus goes back to where the menu was opened, and Tab goes on from there.
      const fireClosed = this.closeAll_();
      fireClosed();
      return event.stop({ propagation: true });
    }
    const isOwn = target === this || (target.parent === this && target instanceof MenuEntry);
    if (isOwn && this.handleKey(target, key)) event.stop();
    else super.doKeyDown_(event);
  }

  // Not `mouseover`: that also fires when an entry appears under a resting pointer, and would steal the focus.
  override doMouseMove_(event: WidgetEvent<MouseData>): void {
    const entry = event.target;
    if (entry.parent !== this || !(entry instanceof MenuEntry)) this.cancelHover();
    else if (entry !== this.hovered) this.hoverOver(entry);
    super.doMouseMove_(event);
  }

  override doMouseOut_(event: WidgetEvent<MouseData>): void {
    this.cancelHover();
    super.doMouseOut_(event);
  }

  protected override getRole_(): string {
    return 'menu';
  }

  private handleKey(target: Widget, key: KeyboardEvent): boolean {
    const arrow = logicalKey(key);
    if (arrow === 'ArrowRight') return enterSubmenu(target);
    if (arrow === 'ArrowLeft') {
      const isBeside = this.parent instanceof MenuEntry && this.opening_.position === 'end_before';
      if (isBeside) this.close({ sendOnOpen: true });
      return isBeside;
    }
    return entryForKey(this, target, key)?.focus() ?? pressEntry(target, key);
  }

  /**
   * Focuses an entry and opens its submenu. An open submenu stays for a moment, as the pointer may be on its way
   * there.
   */
  private hoverOver(entry: MenuEntry): void {
    const focus = (): void => entry.getFocusNode_()?.focus({ preventScroll: true });
    this.hovered = entry;
    if (!openEntryOf(this)) focus();
    this.hoverDelay.start(CROSSING_TIME, () => {
      if (!this.isOpen()) return;
      focus();
      entry.openSubmenu_();
    });
  }

  private cancelHover(): void {
    this.hoverDelay.cancel();
    this.hovered = undefined;
  }
}
