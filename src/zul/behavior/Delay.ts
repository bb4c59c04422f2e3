/**
 * Milliseconds that a tooltip or menu stays open after the pointer has left its trigger, so the pointer can reach
 * it.
 */
export const CROSSING_TIME = 200;

/** A timeout that holds one action. Starting another cancels the pending one. */
export class Delay {
  private timer: ReturnType<typeof setTimeout> | undefined;

  start(delay: number, action: () => void): void {
    this.cancel();
    this.timer = setTimeout(action, delay);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }
}
