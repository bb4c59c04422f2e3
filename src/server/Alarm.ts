/** Timers fire at once if they are given more than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const timerDelay = (ms: number): number => Math.min(ms, LONGEST_DELAY);

export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Lets a loop sleep until something happens. A ring while the loop is busy ends its next wait at once. */
export class Alarm {
  #hasRung = false;
  #wake?: () => void;

  readonly ring = (): void => {
    this.#hasRung = true;
    this.#wake?.();
  };

  /** True if it rang, and false if the time ran out. */
  async wait(ms: number): Promise<boolean> {
    if (!this.#hasRung) {
      let timer;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, timerDelay(ms));
      });
      clearTimeout(timer);
    }
    const hasRung = this.#hasRung;
    this.#hasRung = false;
    return hasRung;
  }
}
