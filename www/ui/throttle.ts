/** Does some work soon after it is asked for, but not too often, and for only a share of the time. */
export class Throttle {
  readonly #intervalMs: number;
  readonly #share: number;
  readonly #work: () => void;
  #due = 0;
  #timer = 0;
  #lastCost = 0;

  constructor(intervalMs: number, share: number, work: () => void) {
    this.#intervalMs = intervalMs;
    this.#share = share;
    this.#work = work;
  }

  request(): void {
    this.#timer ||= window.setTimeout(() => this.#run(), this.#due - performance.now());
  }

  #run(): void {
    const began = performance.now();
    this.#timer = 0;
    this.#work();
    // Work that was slow only once, as when an index is built, does not delay the next.
    const [cost, before] = [performance.now() - began, this.#lastCost];
    this.#lastCost = cost;
    this.#due = began + Math.max(this.#intervalMs, Math.min(cost, before) / this.#share);
  }

  /** Forgets what the work cost last, since it will now be other work. */
  hurry(): void {
    this.cancel();
    [this.#due, this.#lastCost] = [0, 0];
    this.request();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }
}
