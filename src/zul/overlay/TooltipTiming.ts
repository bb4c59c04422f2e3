import { zWatch } from '../../core/zWatch.js';
import { DragSession } from '../../drag/DragSession.js';
import type { Widget } from '../../widget/Widget.js';
import { CROSSING_TIME, Delay } from '../behavior/Delay.js';
import type { Popup } from './Popup.js';

/**
 * Times a popup that serves as a tooltip: it opens and closes a while after the pointer or the focus enters and
 * leaves. A drag cancels it.
 */
export class TooltipTiming {
  /**
   * The widget under the pointer or focus. It stays set after Escape, so the tooltip does not reopen until it is
   * left.
   */
  private trigger: Widget | undefined;
  private readonly openDelay = new Delay();
  private readonly closeDelay = new Delay();
  private readonly watches: Record<string, object> = {
    onStartDrag: [this, (): void => this.giveWayToDrag()],
  };

  constructor(private readonly popup: Popup) {}

  enter(trigger: Widget, delay: number, open: () => void): void {
    this.stay();
    if (this.trigger === trigger) return;
    if (!this.trigger) zWatch.listen(this.watches);
    this.trigger = trigger;
    this.openDelay.start(this.isShowing() ? 0 : delay, () => {
      if (DragSession.current?.drag.dragging) return;
      if (trigger.desktop && (this.isShowing() || !this.popup.isOpen())) open();
    });
  }

  /** Keeps the tooltip open, because the pointer or the focus is on it or on its trigger. */
  stay(): void {
    this.closeDelay.cancel();
  }

  /** The pointer or the focus has left `trigger`, or with no `trigger` the tooltip itself. */
  leave(event: Event | undefined, trigger = this.trigger): void {
    const next = ((event as MouseEvent | undefined)?.relatedTarget ?? null) as Node | null;
    if (trigger !== this.trigger || trigger?.$n()?.contains(next) || this.popup.$n()?.contains(next)) return;
    if (!this.isShowing()) return this.reset();
    this.openDelay.cancel();
    this.closeDelay.start(CROSSING_TIME, () => {
      this.reset();
      if (this.isShowing()) this.popup.close({ sendOnOpen: true });
    });
  }

  reset(): void {
    this.openDelay.cancel();
    this.closeDelay.cancel();
    if (this.trigger) zWatch.unlisten(this.watches);
    this.trigger = undefined;
  }

  private giveWayToDrag(): void {
    this.openDelay.cancel();
    const isDragInside = this.popup.$n()?.contains(DragSession.current?.origin ?? null);
    if (this.isShowing() && !isDragInside) this.popup.close({ sendOnOpen: true });
  }

  private isShowing(): boolean {
    return this.popup.isOpen() && this.popup.opening_.kind === 'tooltip';
  }
}
