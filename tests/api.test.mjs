// The built package, as a program in Node uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Display, InputError, init, memoryBytes, PanicError, Recording } from "../dist/package/flyback.js";
import { shiftingArray } from "./support/panic.mjs";

assert.throws(() => new Display("scope"), /await init\(\) first/);
await Promise.all([init(), init()]);

const ramp = (length) => Float32Array.from({ length }, (_, index) => index);

test("a display renders a frame with no DOM", () => {
  const scope = new Display("scope");
  scope.advance(20);
  const [picture, frame] = [scope.picture(), scope.frame()];
  assert.deepEqual([scope.width, scope.height, frame.length], [552, 704, 552 * 704 * 4]);
  const colours = new Map();
  picture.data.forEach((code, at) => {
    const colour = frame.subarray(4 * at, 4 * at + 4).join();
    assert.equal(colours.get(code) ?? colour, colour);
    colours.set(code, colour);
  });
  assert.equal(new Set(colours.values()).size, 8);
});

test("a recording may be freed while it is shown, and update leaves it alone", () => {
  const [scope, recording] = [new Display("scope"), Recording.from([ramp(513), ramp(513)], 1e-3)];
  assert.deepEqual(recording.channels[1], { name: "", unit: "", length: 513, startS: 0, intervalS: 1e-3, endS: 0.512 });
  scope.set("graphics", false);
  scope.load(recording);
  scope.update([ramp(513).reverse(), ramp(513)]);
  assert.deepEqual(recording.samples(0), ramp(513));
  recording.free();
  recording.free();
  scope.step("frame");
  assert.deepEqual([...new Set(scope.picture().data)].sort(), [0, 1, 2]);
  assert.throws(() => scope.load(recording), /has been freed/);
});

test("bad arguments throw an Error that names the cause", () => {
  const scope = new Display("scope");
  for (const [call, message] of [
    [() => new Display("teletype"), /no display "teletype"; the displays are "scope"/],
    [() => scope.advance("16"), /ms must be a number, not "16"/],
    [() => scope.step("field"), /must be "clock", "line", "frame"/],
    [() => scope.set("split", 1), /split must be true or false, not 1/],
    [() => scope.set("split", null), /split must be true or false/],
    [() => scope.get("volume"), /no control "volume"; the controls are run, /],
    [() => scope.view(2, 1), /a start and a later end/],
    [() => scope.update([[1, 2]]), /channels\[0\] must be a Float32Array, not Array/],
    [() => scope.update([]), /at least one channel/],
    [() => scope.load({}), /must be a Recording/],
    [() => scope.draw(null), /2D context/],
    [() => Recording.from([ramp(2)], 0), /interval must be from/],
    [() => Recording.from([ramp(2)], 1).samples(1), /channel must be a whole number from 0 to 0, not 1/],
    [() => Recording.read([]), /no file/],
    [() => Recording.read([{ name: "a", bytes: "1,2" }]), /bytes: Uint8Array/],
  ]) {
    assert.throws(call, (error) => error instanceof Error && message.test(error.message), String(call));
  }
  scope.free();
  assert.throws(() => scope.frame(), /has been freed/);
});

test("freed displays and recordings give their memory back", () => {
  const cycle = () => {
    const [scope, recording] = [new Display("scope"), Recording.from([ramp(100_000)], 1)];
    scope.load(recording);
    scope.advance(50);
    scope.frame();
    recording.free();
    scope.free();
  };
  for (let round = 0; round < 5; round++) cycle();
  const before = memoryBytes();
  for (let round = 0; round < 100; round++) cycle();
  assert.equal(memoryBytes(), before);
});

test("a refusal carries the line that it is about", () => {
  const read = (text) => Recording.read([{ name: "a.csv", bytes: Buffer.from(text) }]);
  assert.throws(() => new Display("dots").loadProgram("LAI 1\n\nXYZ"), { line: 3, message: /^line 3/ });
  assert.throws(() => read("Log\nDate\n2020-01-02\n2020-01-03\n"), { line: 3, message: /^a.csv: line 3/ });
  assert.throws(
    () => read(""),
    (error) => error instanceof InputError && error.line === undefined,
  );
});

test("a panic says where it happened and ends only its own display, however often", (context) => {
  const logged = context.mock.method(console, "error", () => {});
  const bystander = new Display("dots");
  for (let round = 0; round < 20; round++) {
    const scope = new Display("scope");
    assert.throws(
      () => scope.push([shiftingArray()]),
      (error) => error instanceof PanicError && /panicked at \S+\.rs:\d+/.test(error.message),
    );
    assert.throws(() => scope.frame(), /this Display has stopped/);
    scope.free();
  }
  assert.equal(logged.mock.callCount(), 20);
  bystander.advance(100);
  assert.ok(bystander.probes().writes > 0);
});
