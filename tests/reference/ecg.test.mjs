// MIT-BIH record 100 on the strip, measured in pixels against its samples, which are unpacked here.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Display, init, Recording } from "../../dist/package/flyback.js";

const [RATE, GAIN, ZERO] = [360, 200, 1024];
const PIXELS_PER_MM = 5;

await init();
const files = ["100.hea", "100.dat"].map((name) => ({
  name,
  bytes: readFileSync(join(process.env.FLYBACK_REFERENCE, "recordings/wfdb", name)),
}));
const packed = files[1].bytes;
const millivolts = (index) => (packed[3 * index] + ((packed[3 * index + 1] & 15) << 8) - ZERO) / GAIN;

/** The places, from `from` to `to`, at which `height` is greater than anywhere else within `reach`. */
function peaks(height, from, to, reach) {
  const found = [];
  for (let at = from; at < to; at++) {
    let highest = true;
    for (let step = 1; step <= reach; step++)
      highest &&= height(at) > height(at - step) && height(at) >= height(at + step);
    if (highest) found.push(at);
  }
  return found;
}

for (const endS of [10, 600, 1800])
  test(`the R waves before ${endS} s stand at 25 mm/s and 10 mm/mV`, (context) => {
    const recorder = new Display("recorder");
    recorder.load(Recording.read(files));
    recorder.set("leads", "MLII");
    recorder.seek(endS);
    const { width, height, data } = recorder.picture();
    const top = (x) => {
      let y = 0;
      while (y < height && !data[y * width + x]) y++;
      return y;
    };
    const beats = peaks(millivolts, (endS - 7) * RATE, (endS - 0.5) * RATE, 0.4 * RATE);
    const drawn = peaks((x) => -top(x), 0, width, 50);
    assert.ok(beats.length >= 7);
    let worst = 0;
    for (const beat of beats) {
      const expectedX = width - (endS - beat / RATE) * 25 * PIXELS_PER_MM;
      const x = drawn.find((x) => Math.abs(x - expectedX) <= 1.5);
      assert.ok(x, `no R wave at column ${expectedX}`);
      // Zero volts is the heavy grid line at row 300.
      worst = Math.max(worst, Math.abs(300 - top(x) - millivolts(beat) * 10 * PIXELS_PER_MM));
    }
    context.diagnostic(`the worst R height is ${worst.toFixed(2)} pixels out`);
    // A twentieth of a millivolt.
    assert.ok(worst <= 2.5, `an R wave is ${worst} pixels out`);
  });
