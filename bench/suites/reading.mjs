// Reading CSV. Runs in the page.

import { memoryBytes, Recording } from "/dist/package/flyback.js";
import { inferSchema, initParser } from "/node_modules/udsv/dist/uDSV.mjs";
import { noisyChannels } from "../charts.mjs";
import { race } from "../measure.mjs";
import { figure, standings } from "../report.mjs";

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
  yield `Opening 100 MB of CSV: wasm memory grew by ${figure(grown / 1e6)} MB\n  ${figure(grown / allowed)}× the file's size plus three times its samples`;
}
