// Real instruments' files, against what independent readers made of them.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { init, Recording } from "../../dist/package/flyback.js";

await init();

function close(actual, expected, tolerance, what) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} is ${actual}, not ${expected}`);
}

function check(recording, index, expected, entry) {
  const { name, unit, length, startS, endS, intervalS } = recording.channels[index];
  const samples = recording.samples(index);
  const present = samples.filter((sample) => !Number.isNaN(sample));
  assert.equal(name, expected.name);
  if (expected.unit_stated !== false || unit) assert.equal(unit.replace(/^u/, "µ"), expected.unit.replace(/^u/, "µ"));
  assert.equal(present.length, expected.samples - expected.missing);
  // Where the entry allows it, rows that hold no values may be dropped.
  if (!/Dropping the event rows/.test(entry.judgement)) assert.equal(length, expected.samples);

  const values = {
    first: expected.first === null ? samples[0] || null : present[0],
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

function checkAnnotations(all, { count, labels, first, last }) {
  assert.equal(all.length, count);
  for (const [label, times] of Object.entries(labels))
    assert.equal(all.filter((annotation) => annotation.label === label).length, times, label);
  const rounded = (annotation) => ({ ...annotation, timeS: annotation.timeS.toFixed(9) });
  assert.deepEqual([...all.slice(0, first.length), all.at(-1)].map(rounded), [...first, last].map(rounded));
}

for (const part of ["recordings", "recordings-next", "faults/files"]) {
  const folder = join(process.env.FLYBACK_REFERENCE, part);
  const listing = join(folder, "expected.json");
  for (const entry of existsSync(listing) ? JSON.parse(readFileSync(listing, "utf8")) : [])
    test(`${part}/${entry.file}`, (context) => {
      const files = [entry.file, ...(entry.with ?? [])].map((path) => ({
        name: basename(path),
        bytes: readFileSync(join(folder, path)),
      }));
      const recording = Recording.read(files);
      for (const warning of recording.warnings) context.diagnostic(`${entry.file}: ${warning}`);
      const runs = /Each run as its own channel/.test(entry.judgement) ? 2 : 1;
      assert.equal(recording.channels.length, runs * entry.channels.length);
      for (const [index, expected] of entry.channels.entries()) check(recording, index, expected, entry);
      if (entry.annotations) checkAnnotations(recording.annotations, entry.annotations);
      recording.free();
    });
}
