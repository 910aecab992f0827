// Other people's software on the 8008, and what the boards say about it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Display, init } from "../dist/package/flyback.js";

await init();

function running(type, program, controls = {}) {
  const display = new Display(type);
  for (const [name, value] of Object.entries(controls)) display.set(name, value);
  display.loadProgram(program);
  display.advance(500);
  return display;
}
const reading = (display, wanted) => display.readings().find(({ name }) => name === wanted)?.value;

test("a raw ROM stands beside its caller, also in the saved form", () => {
  const dots = running("dots", "CAL 0x3800\nHLT");
  dots.addProgram(Uint8Array.of(0o016, 42, 0o007), 0x3800);
  for (const display of [dots, Display.restore(dots.save())]) {
    display.advance(10);
    assert.deepEqual([display.probes().b, display.program.entry, display.memory()[0x3801]], [42, 0, 42]);
  }
  assert.throws(() => dots.addProgram("\nRET"), { line: 2, message: /^line 2: address 00\/000 already/ });
  assert.throws(() => dots.loadProgram(new Uint8Array(9), 16_380), /does not fit/);
  dots.loadProgram(new TextEncoder().encode("LBI 7"));
  assert.deepEqual(dots.listing().lines, [{ line: 1, address: 0, bytes: [0o016, 7] }]);
  assert.equal(dots.disassemble(1, "later")[0].text, "MVI B,07H");
});

test("a dialect assembles the program again, and one that cannot leaves it and its link whole", () => {
  const dots = running("dots", "LAI 101\nJMP 00/000");
  dots.set("dialect", "as8-octal");
  const restored = Display.restore(dots.save());
  assert.deepEqual([dots.memory()[1], restored.memory()[1], restored.get("dialect")], [101, 101, "as8-octal"]);
  dots.loadProgram("LAI 101");
  assert.equal(dots.memory()[1], 65);
  dots.set("dialect", "auto");
  assert.equal(dots.memory()[1], 101);
});

for (const type of ["dots", "starburst"])
  test(`${type} prints what reaches no board, and reads the keyboard`, () => {
    const display = running(type, "LAI 'O'+128\nOUT 10\nwait: INP 4\nORA\nJFS wait\nOUT 10\nOUT 11\nJMP wait");
    for (const key of "hi") display.key(key);
    display.advance(10);
    assert.deepEqual([display.printed(10), display.printed(11), display.printed(8)], ["O", "HI", ""]);
  });

test("a dark screen says why", () => {
  const [, typewriter] = new Display("starburst").examples();
  const homing = "again: XRA\nOUT 9\nOUT 9\nOUT 9\nOUT 9\nLAI 255\nOUT 9\nJMP again";
  assert.match(reading(running("dots", "TSF\nHLT"), "Screen"), /scan is off/);
  assert.match(reading(running("starburst", "HLT"), "Screen"), /has halted/);
  assert.match(reading(running("starburst", homing), "Screen"), /other wiring/);
  assert.equal(reading(running("starburst", typewriter.text), "Screen"), undefined);
});

test("fit enlarges what any program draws", () => {
  const box = "again: XRA\nOUT 9\nLAI 255\nOUT 8\nLAI 0x8F\nOUT 9\nwait: DCB\nJFZ wait\nJMP again";
  const height = (fit) => {
    const display = running("starburst", box, { fit });
    const rows = [...display.frame()].flatMap((value, at) =>
      at % 4 === 1 && value > 200 ? (at / 4 / display.width) | 0 : [],
    );
    return rows.at(-1) - rows[0];
  };
  assert.ok(height(true) > 3 * height(false), `${height(true)} and ${height(false)}`);
});

test("the snake eats, grows, crashes and prints its score", () => {
  const dots = new Display("dots");
  dots.loadProgram(dots.examples().find(({ name }) => name === "Snake").text);
  // A click while it lays out its walls must not take the screen for a slate.
  dots.advance(10);
  for (const phase of ["down", "up"]) dots.pointer(phase, 288, 288);
  assert.equal(dots.get("cpu"), true);
  dots.act("reset");
  dots.advance(3000);
  const cells = () => {
    const { data } = dots.picture();
    return [...Array(900).keys()]
      .map((at) => [1 + (at % 30), 1 + ((at / 30) | 0)])
      .filter(([x, y]) => data[128 * y + 2 * x]);
  };
  const food = cells().find(([x, y]) => x !== 16 || y !== 16);
  const head = () => dots.memory().subarray(0o1000);
  for (const [axis, less, more] of [
    [0, "ArrowLeft", "ArrowRight"],
    [1, "ArrowUp", "ArrowDown"],
  ]) {
    if (head()[axis] !== food[axis]) dots.key(head()[axis] > food[axis] ? less : more);
    for (let turn = 0; turn < 400 && head()[axis] !== food[axis]; turn++) dots.advance(10);
  }
  for (let turn = 0; turn < 400 && !dots.printed(11).endsWith("\n"); turn++) dots.advance(10);
  assert.match(dots.printed(11), /^SCORE 0[12]/);
  assert.ok(dots.readings().every(({ name }) => name !== "Unconnected"));
});
