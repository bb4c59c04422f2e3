import { backOff } from '../waiting.js';

const FIRST_DELAY = 500;
/** About ten minutes of them. After that, the user's next command brings the page up to date. */
const MOST_TRIES = 64;

/** Times the requests that a page sends by itself after a failure, each later than the one before. */
export class CatchUpTimer {
  #timer?: ReturnType<typeof setTimeout>;
  #tries = 0;

  constructor(readonly catchUp: () => void) {}

  start(): void {
    if (this.#timer !== undefined || this.#tries >= MOST_TRIES) return;
    this.#tries++;
    this.#timer = setTimeout(
      () => {
        this.#timer = undefined;
        this.catchUp();
      },
      backOff(this.#tries, FIRST_DELAY),
    );
  }

  reset(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#tries = 0;
  }
}
