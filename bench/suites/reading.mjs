// Reading CSV. Runs in the page.

import { memoryBytes, Recording } from "/dist/package/flyback.js";
import { inferSchema, initParser } from "/node_modules/udsv/dist/uDSV.mjs";
import { noisyChannels } from "../charts.mjs";
import { race } from "../measure.mjs";
import { standings } from "../report.mjs";

const BLOCK_ROWS = 1000;

/** A time column and four channels, to five decimals. */
function csv(megabytes, spell = (text) => text) {
  const channels = noisyChannels(BLOCK_ROWS, 0).slice(0, 4);
  const values = Array.from(channels[0], (_, row) =>
    channels.map((samples) => spell(samples[row].toFixed(5), row)).join(),
  );
  const bytes = new Uint8Array(megabytes * 1e6 + 1e5);
  const encoder = new TextEncoder();
  let length = encoder.encodeInto("Time (s),CH1 (V),CH2 (V),CH3 (V),CH4 (V)\n", bytes).written;
  for (let first = 0; length < megabytes * 1e6; first += BLOCK_ROWS) {
    const block = values.map((cells, row) => `${((first + row) / 1e6).toFixed(6)},${cells}\n`);
    length += encoder.encodeInto(block.join(""), bytes.subarray(length)).written;
  }
  return bytes.subarray(0, length);
}

const reading = (bytes) => () => {
  const recording = Recording.read([{ name: "bench.csv", bytes }]);
  return () => recording.free();
};

export async function* csvSpeed() {
  const [small, large] = [csv(10), csv(100)];
  // uDSV is given a string, so its decoding is not counted.
  const text = new TextDecoder().decode(small);
  const { Flyback, uDSV, longer } = await race({
    Flyback: reading(small),
    uDSV: () => void initParser(inferSchema(text)).typedCols(text),
    longer: reading(large),
  });
  yield standings("10 MB of CSV to typed columns", { Flyback, uDSV });
  yield standings("100 MB of it", { Flyback: longer, "10 MB": Flyback });
  const { plain, ...others } = await race({
    plain: reading(small),
    "with units": reading(csv(10, (text) => `${text} mV`)),
    "with NaN in every third row": reading(csv(10, (text, row) => (row % 3 ? text : "NaN"))),
  });
  for (const [name, Flyback] of Object.entries(others)) yield standings(`10 MB of cells ${name}`, { Flyback, plain });
}

export async function* csvMemory() {
  const bytes = csv(100);
  const before = memoryBytes();
  const { channels } = await Recording.open([new File([bytes], "bench.csv")]);
  const allowed = bytes.length + 3 * 4 * channels.length * channels[0].length;
  const grown = memoryBytes() - before;
  yield {
    work: "Opening 100 MB of CSV",
    figures: {
      "MB of growth in wasm memory": grown / 1e6,
      "× the file's size plus three times its samples": grown / allowed,
    },
  };
}

/** Lines of text, until there are so many megabytes. */
function lines(megabytes, heading, line) {
  const blocks = [`${heading}\n`];
  for (let [row, size] = [0, 0]; size < megabytes * 1e6; size += blocks.at(-1).length)
    blocks.push(`${Array.from({ length: 100 }, () => line(row++)).join("\n")}\n`);
  return new Blob([blocks.join("")]);
}

function wav(megabytes) {
  const samples = new Int16Array(megabytes * 5e5).map((_, at) => 20_000 * Math.sin((at >> 1) / 50));
  const [size, format] = [samples.byteLength, new Uint32Array([16, 0x2_0001, 48_000, 192_000, 0x10_0004])];
  return new Blob(["RIFF", Uint32Array.of(size + 36), "WAVEfmt ", format, "data", Uint32Array.of(size), samples]);
}

const wave = (at) => Math.sin(at / 50).toFixed(4);
const WIDE = Array.from({ length: 1024 }, (_, column) => column);
const WIDE_ROW = WIDE.map(wave).join();
const FILES = {
  "100 MB of CSV": () => csv(100),
  "100 MB of CSV with uneven times": () =>
    lines(100, "t (s),U (V)", (row) => `${(row + (row % 7) / 9).toFixed(3)},${wave(row)}`),
  "100 MB of CSV with dates": () =>
    lines(100, "Date,U (V)", (row) => `${new Date(1e12 + 1000 * row).toISOString()},${wave(row)}`),
  "100 MB of CSV in UTF-16": () => Uint16Array.from(csv(50)),
  "100 MB of serial log": () => lines(100, "Starting", (row) => `temp:${wave(row)} level:${wave(3 * row)}`),
  "10 MB of CSV with 1,024 columns": () => lines(10, WIDE.map((column) => `CH${column}`).join(), () => WIDE_ROW),
  "100 MB of CSV with 1,024 columns": () => lines(100, WIDE.map((column) => `CH${column}`).join(), () => WIDE_ROW),
  "100 MB of WAV": () => wav(100),
};

/** The longest that a message waits, from the drop until the panel has measured what it shows. */
export async function* opening() {
  for (const [name, make] of Object.entries(FILES)) {
    const file = new File([make()], "bench");
    document.body.innerHTML = '<flyback-display face="figure" controls></flyback-display>';
    const element = document.body.firstChild;
    await element.ready;
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const { port1, port2 } = new MessageChannel();
    let [last, longest] = [performance.now(), 0];
    port1.onmessage = () => {
      [last, longest] = [performance.now(), Math.max(longest, performance.now() - last)];
      port2.postMessage(0);
    };
    port2.postMessage(0);
    const began = performance.now();
    await element.open([file]);
    const opened = performance.now();
    await new Promise((resolve) => setTimeout(resolve, 1500));
    port1.close();
    yield {
      work: `Opening ${name}`,
      figures: { "ms in all": opened - began, "frames in the longest task": (60 * longest) / 1000 },
    };
  }
}
