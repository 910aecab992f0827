// With WebAssembly's memory capped at 128 MiB, and full.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { Display, init, Recording } from "../dist/package/flyback.js";
import { TYPES } from "./support/displays.mjs";

setFlagsFromString("--wasm-max-mem-pages=2048");
await init();

test("whatever needs more is refused alike, and the displays go on", () => {
  const FULL = { message: /memory is full; free other recordings or displays first$/ };
  const displays = TYPES.map((type) => new Display(type));
  const [scope, dots] = displays;
  const held = Recording.from([new Float32Array(4_000_000).map((_, at) => at % 100)], 1e-3);
  scope.load(held);
  dots.advance(1000);
  const ballast = [];
  for (let length = 1 << 22; length > 1000; length >>= 2) {
    assert.throws(() => {
      for (;;) ballast.push(Recording.from([new Float32Array(length)], 1));
    }, FULL);
  }

  const csv = [{ name: "a.csv", bytes: new TextEncoder().encode("1\n".repeat(500_000)) }];
  for (const work of [
    () => scope.push([new Float32Array(10)]),
    () => scope.update([new Float32Array(5_000_000)]),
    () => dots.trace(65_536),
    () => dots.step("clock", -1),
    () => new Display("plasma"),
    () => Display.restore(dots.save()),
    () => held.corrected({ unit: "A" }),
    () => Recording.read(csv),
  ])
    assert.throws(work, FULL, String(work));

  assert.equal(scope.channels()[0].length, 4_000_000);
  for (const display of displays) {
    display.zoom(100, 1.5);
    display.advance(2500);
    assert.ok(new Set(display.frame()).size > 5, display.type);
  }
  for (const recording of ballast) recording.free();
  scope.push([new Float32Array(10)]);
  for (const display of displays) display.free();
});
