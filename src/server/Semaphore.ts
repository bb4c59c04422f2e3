/** Lets a limited number of tasks run at a time. The rest start in the order in which they came. */
export class Semaphore {
  #free: number;
  /** By ticket, as taking the first of a long array would move all the others. */
  #waiting = new Map<number, () => void>();
  #issued = 0;
  #served = 0;

  constructor(size: number) {
    this.#free = size;
  }

  async run<Value>(task: () => Promise<Value>): Promise<Value> {
    if (this.#free) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.set(this.#issued++, resolve));
    try {
      return await task();
    } finally {
      const startNext = this.#waiting.get(this.#served);
      if (startNext) {
        this.#waiting.delete(this.#served++);
        startNext();
      } else this.#free++;
    }
  }
}
