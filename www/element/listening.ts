// Lines of numbers from a stream, plotted as they come.

import { RawListener } from "../../build/wasm/flyback_wasm.js";
import { isTyped, refuse } from "../api/arguments.ts";
import type { Display } from "../api/display.ts";
import { messageOf } from "../api/wasm.ts";

/** Lines are timed for this long before their rate is believed. */
const TIMING_MS = 2000;
/** A long piece is taken in parts, so that the module's memory does not grow with it. */
const PIECE_BYTES = 1 << 16;

/** Lines carry no times, so their rate is the one that the user has stated, or else the one at which they come. */
class Pace {
  #first: number | undefined;
  #rows = 0;
  #arrivals = 0;
  #measured: number | undefined;
  readonly #display: Display;
  readonly #usual: unknown;

  constructor(display: Display) {
    this.#display = display;
    this.#usual = display.control("push-rate")?.default;
  }

  get intervalS(): number {
    const stated = Number(this.#display.get("push-rate"));
    return 1 / (stated === this.#usual ? (this.#measured ?? stated) : stated);
  }

  count(rows: number): void {
    if (rows === 0 || this.#measured) return;
    // The first to arrive may have waited in a buffer.
    if (this.#first !== undefined) this.#rows += rows;
    this.#first ??= performance.now();
    const ms = performance.now() - this.#first;
    if (++this.#arrivals > 3 && ms >= TIMING_MS) this.#measured = Number(((1000 * this.#rows) / ms).toPrecision(2));
  }
}

/** Settles when the stream ends or fails, or when `signal` cancels it. `onRows` is told of each batch that is plotted. */
export async function listen(
  display: Display,
  stream: ReadableStream<Uint8Array>,
  signal: AbortSignal,
  onRows: () => void,
): Promise<void> {
  const [reader, listener, pace] = [stream.getReader(), new RawListener(), new Pace(display)];
  const cancel = (): Promise<void> => reader.cancel().catch(() => {});
  const plot = (bytes: Uint8Array | undefined): number => {
    const rows = display.hear(listener, bytes, pace.intervalS);
    if (rows > 0) onRows();
    return rows;
  };
  signal.addEventListener("abort", cancel);
  try {
    while (!signal.aborted) {
      const { value, done } = await reader.read().catch((cause: unknown) => {
        throw new Error(`The stream of readings broke off: ${messageOf(cause)}`, { cause });
      });
      if (done || signal.aborted) break;
      if (!isTyped(value, "Uint8Array")) refuse("each piece of the stream", "a Uint8Array", value);
      let rows = 0;
      for (let at = 0; at < value.length; at += PIECE_BYTES) rows += plot(value.subarray(at, at + PIECE_BYTES));
      pace.count(rows);
    }
    if (!signal.aborted) plot(undefined);
  } finally {
    signal.removeEventListener("abort", cancel);
    await cancel();
    reader.releaseLock();
    listener.free();
  }
}
