// Real instruments' files, against what independent readers made of them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { init, Recording } from "../../dist/package/flyback.js";

await init();
const folder = join(process.env.FLYBACK_REFERENCE, "recordings");

function close(actual, expected, tolerance, what) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} is ${actual}, not ${expected}`);
}

function check(recording, index, expected, entry) {
  const { name, unit, length, startS, endS, intervalS } = recording.channels[index];
  const present = recording.samples(index).filter((sample) => !Number.isNaN(sample));
  assert.equal(name, expected.name);
  if (expected.unit_stated !== false || unit) assert.equal(unit, expected.unit);
  assert.equal(present.length, expected.samples - expected.missing);
  // Where the entry allows it, rows that hold no values may be dropped.
  if (!/Dropping the event rows/.test(entry.judgement)) assert.equal(length, expected.samples);

  const values = {
    first: present[0],
    min: present.reduce((a, b) => Math.min(a, b)),
    max: present.reduce((a, b) => Math.max(a, b)),
  };
  for (const [what, value] of Object.entries(values))
    close(value, expected[what], Math.abs(expected[what]) * 2e-7, `${name}: ${what}`);
  if (expected.sample_interval_s === null) assert.equal(intervalS, null);
  else close(intervalS, expected.sample_interval_s, expected.sample_interval_s * 1e-6, "the interval");
  if ("start_s" in entry) close(startS, entry.start_s, Math.abs(entry.start_s) * 1e-9, "the start");
  if ("end_s" in entry) close(endS, entry.end_s, entry.end_s * 1e-9, "the end");
}

for (const entry of JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"))) {
  test(entry.file, () => {
    const files = [entry.file, ...(entry.with ?? [])].map((path) => ({
      name: basename(path),
      bytes: readFileSync(join(folder, path)),
    }));
    const recording = Recording.read(files);
    const runs = /Each run as its own channel/.test(entry.judgement) ? 2 : 1;
    assert.equal(recording.channels.length, runs * entry.channels.length);
    for (const [index, expected] of entry.channels.entries()) check(recording, index, expected, entry);
    recording.free();
  });
}
