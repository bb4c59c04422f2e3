import type { Widget } from '../../widget/Widget.js';
import { CROSSING_TIME, Delay } from '../behavior/Delay.js';
import type { Popup } from './Popup.js';

/** Opens and closes a popup as the pointer or the focus comes to and leaves the widgets whose tooltip it is. */
export class TooltipTiming {
  /** The widget whose tooltip is about to open, is open, or has been dismissed and stays so until it is left. */
  private trigger: Widget | undefined;
  private readonly opening = new Delay();
  private readonly closing = new Delay();

  constructor(private readonly popup: Popup) {}

  enter(trigger: Widget, delay: number, open: () => void): void {
    this.stay();
    if (this.trigger === trigger) return;
    this.trigger = trigger;
    this.opening.start(this.isShowing() ? 0 : delay, () => {
      if (trigger.desktop && (this.isShowing() || !this.popup.isOpen())) open();
    });
  }

  stay(): void {
    this.closing.cancel();
  }

  /** The event's pointer or focus has left the tooltip, or else `trigger`. */
  leave(event: Event | undefined, trigger = this.trigger): void {
    const next = ((event as MouseEvent | undefined)?.relatedTarget ?? null) as Node | null;
    if (trigger !== this.trigger || trigger?.$n()?.contains(next) || this.popup.$n()?.contains(next)) return;
    if (!this.isShowing()) return this.reset();
    this.opening.cancel();
    this.closing.start(CROSSING_TIME, () => {
      this.reset();
      if (this.isShowing()) this.popup.close({ sendOnOpen: true });
    });
  }

  reset(): void {
    this.opening.cancel();
    this.closing.cancel();
    this.trigger = undefined;
  }

  private isShowing(): boolean {
    return this.popup.isOpen() && this.popup.opening_.kind === 'tooltip';
  }
}
