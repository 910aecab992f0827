// Runs on the audio thread, and sends its input to the page in blocks.

declare const AudioWorkletProcessor: new () => { port: MessagePort };
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

const BLOCK_SAMPLES = 1024;

registerProcessor(
  "flyback-tap",
  class extends AudioWorkletProcessor {
    readonly #block = new Float32Array(BLOCK_SAMPLES);
    #filled = 0;

    process([input]: Float32Array[][]): boolean {
      for (const sample of input?.[0] ?? []) {
        this.#block[this.#filled] = sample;
        this.#filled = (this.#filled + 1) % BLOCK_SAMPLES;
        if (this.#filled === 0) this.port.postMessage(this.#block);
      }
      return true;
    }
  },
);

export {};
