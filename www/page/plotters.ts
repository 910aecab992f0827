// How each machine is given a signal, and what that costs it.

import { type Display, type DisplayType, Recording } from "flyback";
import { SCOPE } from "../../build/generated/facts.ts";
import { readingOf, runExample, runToEnd, setControls } from "../tour/step.ts";
import { formatQuantity } from "../ui/quantities.ts";
import plotProgram from "./plot.asm";
import { extremes, type Signal, spans } from "./signal.ts";

/** A figure, and what it counts. */
export type Cost = [figure: string, meaning: string];
/** Draws a signal in place of the last, and gives the bits held, the work that took, and the work to keep it lit. */
export type Plotter = (signal: Signal) => [held: Cost, change: Cost, upkeep: Cost];

const count = (value: number): string => Math.round(value).toLocaleString("en");
const probe = (display: Display, name: string): number => display.probes()[name] ?? 0;
const bitsOf = (display: Display, names: string[]): number =>
  display.probeTable().reduce((sum, { name, bits }) => sum + (names.includes(name) ? bits : 0), 0);
const differing = (one: ArrayLike<number>, other: ArrayLike<number>): number =>
  Array.from(one).filter((value, at) => value !== other[at]).length;

/** How much a probe grows in some emulated time. */
function growth(display: Display, name: string, ms: number): number {
  const before = probe(display, name);
  display.advance(ms);
  return probe(display, name) - before;
}

function load(display: Display, samples: Float32Array, intervalS: number, unit: string): void {
  const plain = Recording.from([samples], intervalS);
  const recording = plain.corrected({ unit });
  display.load(recording);
  for (const each of [plain, recording]) each.free();
}

function scope(display: Display): Plotter {
  let before: number[] = [];
  return ({ samples, seconds, unit, low, high }) => {
    load(display, samples, seconds / (samples.length - 1), unit);
    display.view(0, seconds);
    const scales = { "ch1-scale": (high - low) / 8, "ch1-position": 0, "ch1-centre": (high + low) / 2 };
    setControls(display, scales);
    display.step("frame");
    // The registers are loaded before the waveform area starts.
    display.runUntil("start", 1, 1);
    const pairs = Array.from({ length: display.width }, () => {
      const { a = 0, b = 0, inhibit } = display.probes();
      display.step("line");
      return inhibit ? -1 : a * SCOPE.counts + b;
    });
    display.runUntil("clock", 0, 1);
    display.step("line", display.width - 1);
    const held = pairs.filter((pair) => pair >= 0).length;
    const changed = before.length > 0 ? differing(pairs, before) : held;
    before = pairs;
    return [
      [count(held * SCOPE.bitsPerPair), `in ${held} pairs, with their colours and flags`],
      [`${count(changed)} pairs`, "differ, and nothing was erased"],
      [`${growth(display, "fields", 1000)} scans a second`, "by the controller alone"],
    ];
  };
}

function dots(display: Display): Plotter {
  const { width: side } = display.picture();
  runExample(display, "Clear");
  runToEnd(display);
  let before: number[][] = [];
  return (signal) => {
    const wanted = spans(signal, side, side).map(([first, last]) => [first, last - first + 1]);
    const table = wanted.map((span, x) => (`${span}` === `${before[x]}` ? [0, 0, 0, 0] : [before[x] ?? [0, 0], span]));
    display.loadProgram(`${plotProgram}${table.map((row) => `DB ${row}\n`).join("")}`);
    runToEnd(display);
    before = wanted;
    const words = probe(display, "writes");
    const idle = growth(display, "writes", 200);
    return [
      [count(side * side), "one for each dot"],
      [`${count(words)} words`, "from the 8008"],
      [
        `${readingOf(display, "Refresh").replace(" Hz", "")} scans a second`,
        `with ${idle || "no"} words from the 8008`,
      ],
    ];
  };
}

/** The font has capitals only, in which milli would be mega. */
function spelled(value: number, unit: string): string {
  const prefixes: Record<string, string> = {
    f: "femto",
    p: "pico",
    n: "nano",
    µ: "micro",
    m: "milli",
    k: "kilo",
    M: "mega",
  };
  const units: Record<string, string> = { V: "volts", A: "amps", s: "sec" };
  return formatQuantity(value, unit, 3).replace(
    / ([fpnµmkM]?)([VAs])$/,
    (_, prefix, base) => ` ${prefixes[prefix] ?? ""}${units[base]}`,
  );
}

function starburst(display: Display): Plotter {
  display.set("text", "");
  return ({ samples, seconds, unit }) => {
    const known = samples.filter(Number.isFinite);
    const mean = known.reduce((sum, value) => sum + value, 0) / (known.length || 1);
    const [low, high] = extremes(samples);
    const lines = [
      `MAX ${spelled(high, unit)}`,
      `MIN ${spelled(low, unit)}`,
      `MEAN ${spelled(mean, unit)}`,
      `IN ${spelled(seconds, "s")}`,
    ];
    const [before, text] = [display.memory(), lines.map((line) => line.slice(0, 40).trim()).join("\n")];
    display.set("text", text);
    const changed = differing(display.memory(), before);
    const characters = text.replaceAll("\n", "").length;
    const latches = bitsOf(display, ["latch_a", "latch_b"]);
    display.advance(100);
    return [
      [count(latches + bitsOf(display, ["line"])), `and ${count(latches * characters)} in the computer`],
      [`${count(changed)} bytes`, "of the computer’s memory"],
      [`${count(growth(display, "frames", 250) * 4)} redraws a second`, "which take all of the 8008’s time"],
    ];
  };
}

function plasma(display: Display): Plotter {
  setControls(display, { demo: false, cursor: "none" });
  display.act("erase");
  display.advance(10);
  return (signal) => {
    const [{ width: side, data: stored }, before] = [display.picture(), probe(display, "writes")];
    spans(signal, side, side).forEach(([first, last], x) => {
      for (let y = 0; y < side; y++) {
        const isOn = y >= first && y <= last;
        if (isOn !== !!stored[y * side + x]) display.write(x, y, isOn);
      }
    });
    const writes = probe(display, "writes") - before;
    return [
      [count(stored.length), "as charge, in the glass itself"],
      [`${count(writes)} cells`, "written or erased"],
      [
        `${growth(display, "writes", 100)} writes`,
        `only the drive, at ${formatQuantity(10 * growth(display, "cycles", 100), "Hz", 2)}`,
      ],
    ];
  };
}

function recorder(display: Display): Plotter {
  return ({ samples, low, high }) => {
    // The signal is played at the speed that fills the paper.
    const { startS, endS } = display.inView();
    const millivolts = samples.map((value) => (3 * (value - (high + low) / 2)) / (high - low));
    load(display, millivolts, (endS - startS) / (samples.length - 1), "mV");
    const controls = { "words-per-mm": 3.5, segments: 8, latensifier: "finished", run: false, start: 0 };
    setControls(display, controls);
    const words = Number(readingOf(display, "Words a lead"));
    return [
      [count(words * bitsOf(display, ["y1"])), `in ${words} words`],
      [`${count(words * Number(display.get("segments")))} sweeps`, "on a new strip of paper"],
      ["Nothing", "paper keeps what is written"],
    ];
  };
}

export const PLOTTERS: Record<DisplayType, (display: Display) => Plotter> = {
  scope,
  dots,
  starburst,
  plasma,
  recorder,
};
