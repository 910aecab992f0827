import { DOTS } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import { actions, asCount, choice, control, inUnit, type Setting, setting, slider } from "../../tour/knobs.ts";
import { type Lens, runExample, runSlowly, runToEnd, type Step } from "../../tour/step.ts";
import { counterFigure, memoryFigure, WINDOW, wordFigure } from "./figures.ts";

const PLACES = { min: 0, max: DOTS.side - 1, step: 1 };
/** Long enough for the tube to show a change. */
const GLOW_MS = 200;

/** More ticks a second than these are a blur. */
const FASTEST_READABLE = 2000;

const send = (display: Display, word: number): void => display.out(Number(display.get("port")), word);

/** Has the 8008 clear the board and draw a face, and then holds it. */
function drawFace(display: Display): void {
  const isBright = (x: number, y: number): boolean => {
    const from = (across: number, down: number): number => Math.hypot(x - across, y - down);
    const isEye = Math.min(from(23, 23), from(41, 23)) < 2.9;
    return isEye || Math.abs(from(32, 32) - 26) < 0.6 || (y > 38 && Math.abs(from(32, 32) - 16) < 0.6);
  };
  const dots = Array.from({ length: DOTS.side ** 2 }, (_, at) => [at % DOTS.side, Math.floor(at / DOTS.side)] as const);
  runExample(display, "Clear");
  runToEnd(display);
  const lines = dots.filter(([x, y]) => isBright(x, y)).map(([x, y]) => `STX ${x}\nSTY ${y}\nZON`);
  display.loadProgram(["TSF", ...lines, "TSN", "HLT"].join("\n"));
  runToEnd(display);
  display.set("cpu", false);
  display.advance(GLOW_MS);
}

function goTo(display: Display, x: number, y: number): void {
  for (const word of [DOTS.setX + x, DOTS.setY + y]) send(display, word);
}

/** Moves the standing beam along one axis. */
const axis = (display: Display, name: "x" | "y"): Setting<number> => ({
  get: () => display.probes()[name] ?? 0,
  set: (place) => send(display, (name === "x" ? DOTS.setX : DOTS.setY) + place),
});

const brightDots = (display: Display): number => display.picture().data.reduce((sum, bit) => sum + bit, 0);

/** The place of some dots on the screen. It leaves the counter at the first of them. */
function lensOn(display: Display, dots: typeof WINDOW): Lens {
  const corner = (x: number, y: number): { x: number; y: number } => {
    goTo(display, x, y);
    return display.shapes().at(-1) ?? { x, y };
  };
  const [end, start] = [corner(dots.x + dots.columns, dots.y + dots.rows), corner(dots.x, dots.y)];
  const [width, height] = [end.x - start.x, end.y - start.y];
  return { x: start.x - width / dots.columns / 2, y: start.y - height / dots.rows / 2, width, height };
}

export const tour: Step[] = [
  {
    title: "A picture, with no terminal",
    text: "In 1975 a home computer could print, at best, and a graphics terminal cost far more than the computer. But many builders of computers owned an oscilloscope, for repairs. James Hogenson, who was building one for a school science fair, made that his screen with one more board. His processor was the Intel *8008*, and one is drawing this picture now.",
    begin(display) {
      display.advance(3000);
      const program = setting("Flower", (name) => {
        runExample(display, name);
        display.advance(GLOW_MS);
      });
      return { knobs: [choice("Program", program, { Flower: "Flower", Lines: "Lines", Squares: "Test pattern" })] };
    },
  },
  {
    title: "One spot, two numbers",
    text: "An oscilloscope has only one spot of light, the *beam*, which two voltages push across and down. The board keeps a number of twelve bits. The low six, {a X}, go to a *converter*, which turns them into one of 64 voltages. The high six, {b Y}, go to another. Move the beam.",
    begin(display) {
      drawFace(display);
      send(display, DOTS.stopScan);
      goTo(display, 23, 23);
      display.advance(GLOW_MS);
      return {
        figure: counterFigure(display),
        knobs: [
          slider("X", axis(display, "x"), { ...PLACES, tint: "a" }),
          slider("Y", axis(display, "y"), { ...PLACES, tint: "b" }),
        ],
        marksBeam: () => true,
      };
    },
  },
  {
    title: "Let it count",
    text: "That number is a *counter*: each tick of a clock adds one to it. {a X} runs up to 63, then starts again and carries into {b Y}. So mere counting takes the beam along every row in turn, which is called a *scan*. The dots that it has not reached yet are shaded here. Speed the clock up to its real rate.",
    begin(display) {
      drawFace(display);
      goTo(display, 48, 22);
      const [pace, realRate] = [setting(5), Number(display.get("clock"))];
      return {
        figure: counterFigure(display, () => pace.get() > FASTEST_READABLE),
        knobs: [slider("Ticks a second", pace, { min: 1, max: realRate, format: asCount })],
        run: (elapsedMs) => runSlowly(display, elapsedMs, pace.get()),
        marksBeam: () => pace.get() < realRate,
        tallies: () => ({ "Scans a second": (pace.get() / DOTS.side ** 2).toPrecision(3) }),
      };
    },
  },
  {
    title: "The same number finds the bit",
    text: "The board has a memory of 4,096 bits, one for each dot. The counter that places the beam is also the memory’s *address*, the number of the bit to read. That bit makes the beam {lit bright} or dim. Place and picture cannot fall out of step, since they are one number. The scan is slowed only inside the box.",
    begin(display) {
      drawFace(display);
      const [lens, pace] = [lensOn(display, WINDOW), setting(4)];
      const isInWindow = ({ x = 0, y = 0 }: Record<string, number>): boolean =>
        x >= WINDOW.x && x < WINDOW.x + WINDOW.columns && y >= WINDOW.y && y < WINDOW.y + WINDOW.rows;
      return {
        figure: memoryFigure(display),
        knobs: [slider("Ticks a second", pace, { min: 1, max: 30, step: 1 })],
        run(elapsedMs) {
          runSlowly(display, elapsedMs, pace.get());
          const probes = display.probes();
          if (isInWindow(probes)) return;
          const { counter = 0, y = 0 } = probes;
          const row = y + 1 < WINDOW.y + WINDOW.rows ? y + 1 : WINDOW.y + DOTS.side;
          display.step("clock", row * DOTS.side + WINDOW.x - counter);
        },
        marksBeam: () => true,
        lens,
      };
    },
  },
  {
    title: "Five words make a dot",
    text: "The computer speaks to the board in *words* of eight bits. The first two bits say what to do with the other six. There is no second counter to write with, so the computer must stop the scan and borrow its counter. Be the computer: light a dot in the box, for a nose, by sending these words from left to right. Then try it without stopping the scan.",
    begin(display) {
      drawFace(display);
      const lens = lensOn(display, { x: 30, y: 30, columns: 5, rows: 5 });
      const words = {
        "Stop scan": DOTS.stopScan,
        "X = 32": DOTS.setX + 32,
        "Y = 32": DOTS.setY + 32,
        "Light dot": DOTS.lightDot,
        "Start scan": DOTS.startScan,
      };
      const [before, { writes: first = 0 }] = [brightDots(display), display.probes()];
      const presses = Object.entries(words).map(([name, word]) => [name, () => send(display, word)]);
      return {
        figure: wordFigure(display, () => display.probes().writes !== first),
        knobs: [actions("Send", Object.fromEntries(presses))],
        tallies: () => ({ "Dots that you have lit": brightDots(display) - before }),
        lens,
      };
    },
  },
  {
    title: "Let the 8008 do it",
    text: "A program sends the same words, thousands of them a second. While it draws, the scan is stopped, and the beam stands wherever the writing is. This tube glows for a few seconds, so you can follow it. When the program has finished it starts the scan, and the board keeps the picture up with no more help. Speed the processor up.",
    begin(display) {
      const draw = (): void => {
        const speed = display.get("speed");
        display.set("speed", 1);
        runExample(display, "Lines");
        // The program begins by clearing every dot, which is dull to watch.
        while ((display.probes().writes ?? 0) < DOTS.side ** 2) display.advance(10);
        display.set("speed", speed);
        display.advance(GLOW_MS);
      };
      display.set("speed", 0.03);
      draw();
      display.set("phosphor", "P7");
      return {
        knobs: [
          slider("8008’s speed", control(display, "speed"), { min: 0.01, max: 1, format: inUnit("×") }),
          actions("Program", { "Run it again": draw }),
        ],
        tallies() {
          const { writes = 0, scan } = display.probes();
          return { "Words sent": writes, Scan: scan ? "running" : "stopped" };
        },
      };
    },
  },
  {
    title: "Break it",
    text: "Hogenson warned builders against wiring a converter’s six inputs in the wrong order. Cross the wires, and the bit of {a X} that moved the beam one place moves it 32. The memory still holds the face, but its columns are dealt out like cards. Move X by hand to see where each one goes.",
    begin(display) {
      drawFace(display);
      const x = setting(1, (place) => goTo(display, place, 23));
      const isScanning: Setting<boolean> = {
        get: () => !!display.probes().scan,
        set(scans) {
          send(display, scans ? DOTS.startScan : DOTS.stopScan);
          if (!scans) x.set(x.get());
        },
      };
      const byHand = {
        get: x.get,
        set(place: number): void {
          isScanning.set(false);
          x.set(place);
        },
      };
      return {
        figure: counterFigure(display),
        knobs: [
          choice("X’s wires", control(display, "reversed-bits"), { Straight: "none", Crossed: "x" }),
          choice("Beam", isScanning, { Scanning: true, "By hand": false }),
          slider("X", byHand, { ...PLACES, tint: "a" }),
        ],
        marksBeam: () => !isScanning.get(),
      };
    },
  },
];
