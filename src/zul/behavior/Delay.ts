/** Milliseconds that the pointer has to get from a widget to what that widget opened. */
export const CROSSING_TIME = 200;

/** One action that waits. Starting another drops it. */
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
