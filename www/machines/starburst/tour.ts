import { STARBURST } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import { glyph, traceGlyph } from "../../api/functions.ts";
import { bitSwitches, choice, control, setting, slider, textField } from "../../tour/knobs.ts";
import { readingOf, type Step } from "../../tour/step.ts";
import { integratorFigure, pathFigure, refreshFigure, strokesFigure } from "./figures.ts";

const STEPS_A_SECOND = 2.5;
/** Long enough for the tube to show a change. */
const GLOW_MS = 300;

function showText(display: Display, text: string): void {
  display.set("text", text);
  display.advance(GLOW_MS);
}

/** Has the 8008 draw one character of these bits, again and again. */
function showBits(display: Display, segments: number): void {
  const [a, b] = [display.get("port-a"), display.get("port-b")];
  display.loadProgram(`again:  LAI 0           ; home
        OUT ${b}
        LAI ${segments & 0xff}
        OUT ${a}
        LAI ${0x80 | (segments >> 8)}
        OUT ${b}
        LBI 20
wait:   DCB
        JFZ wait
        JMP again`);
  display.advance(GLOW_MS);
}

const asPercent = (share: number): string => `${Number((100 * share).toFixed(1))} %`;

export const tour: Step[] = [
  {
    title: "Letters with no memory",
    text: "To show text on a television takes a memory for the whole screen and another for the shapes of the letters. In 1973 both were dear. SCELBI, which sold one of the first computers built round a microprocessor, the Intel *8008*, made a board that needs neither: the computer keeps the text and the shapes, and the board holds one letter. Type something.",
    begin(display) {
      showText(display, "HELLO, 1973");
      return { knobs: [textField("Your text", control(display, "text"), 20)] };
    },
  },
  {
    title: "One path for every letter",
    text: "An oscilloscope draws with one spot of light, the *beam*. The board takes it through the same 22 *steps* for every character: round a box, along both diagonals, through the middle both ways, and on to the next. Each letter turns the beam {lit on} for different steps. Go through the steps, and try another letter.",
    begin(display, pause) {
      const steps = traceGlyph(0).length;
      const step = {
        get: () => Math.min(display.probes().step ?? 0, steps),
        set: (wanted: number) => void (wanted === step.get() || display.runUntil("step", wanted)),
      };
      const letter = setting("R", (character) => {
        const wanted = step.get() || 1;
        showText(display, character);
        step.set(wanted);
      });
      letter.set("R");
      step.set(5);
      const byHand = {
        get: step.get,
        set(wanted: number): void {
          pause();
          step.set(wanted);
        },
      };
      let waitedMs = 0;
      return {
        figure: pathFigure(display, () => glyph(letter.get())),
        knobs: [
          slider("Step", byHand, { min: 1, max: steps, step: 1 }),
          choice("Letter", letter, Object.fromEntries([..."RKMW*"].map((character) => [character, character]))),
        ],
        run(elapsedMs) {
          waitedMs += elapsedMs;
          // The finished letter stays for a moment.
          if (waitedMs < (step.get() === steps ? 4000 : 1000) / STEPS_A_SECOND) return;
          waitedMs = 0;
          step.set((step.get() % steps) + 1);
        },
        marksBeam: () => true,
      };
    },
  },
  {
    title: "Fifteen bits are a letter",
    text: "Fourteen *strokes* along that path, and a dot in its middle, can be lit, and the computer sends one bit for each. So the board needs no memory of shapes: the bits are the shape. With every stroke lit it looks like a star, hence the name. Press the strokes, or the bits, to make a letter of your own. The 8008 sends it to the screen.",
    begin(display) {
      const segments = setting(0, (bits) => showBits(display, bits));
      segments.set(glyph("R"));
      const shapes = { R: glyph("R"), "Every stroke": 2 ** STARBURST.segments - 1, None: 0 };
      return {
        figure: strokesFigure(segments),
        knobs: [bitSwitches("Bits", segments, STARBURST.segments), choice("Start from", segments, shapes)],
        tallies: () => ({
          "Bits that are 1":
            (segments.get() & 0xff) === STARBURST.newline
              ? "these mean “new line”"
              : segments.get().toString(2).replaceAll("0", "").length,
        }),
      };
    },
  },
  {
    title: "Steps, not places",
    text: "The board never knows where the beam is. Each step lets a current into a capacitor, or out of it, for four microseconds. Such a circuit is an *integrator*: its voltage is the sum of all the steps so far. One moves the beam across, {a X}, and one up, {b Y}. A *trimmer*, a knob turned with a screwdriver, sets the current. Change X’s current.",
    begin(display) {
      showText(display, "SUM");
      return {
        figure: integratorFigure(display, 3, { x: 13.5, y: 2 }),
        knobs: [
          slider("X’s current", control(display, "char-width"), {
            min: 0.4,
            max: 1.5,
            step: 0.05,
            format: asPercent,
            tint: "a",
          }),
        ],
      };
    },
  },
  {
    title: "Nothing is remembered",
    text: "The board holds just the character that it is drawing, and the screen glows only for an instant. So the 8008 must send the whole text again and again, for as long as it is to be seen. Each time round is a *refresh*. Stop the processor.",
    begin(display) {
      showText(display, "DO NOT\nSTOP THE\nPROCESSOR");
      return {
        figure: refreshFigure(display),
        knobs: [choice("8008", control(display, "cpu"), { Running: true, Stopped: false })],
        tallies: () => ({ Refresh: readingOf(display, "Refresh") }),
      };
    },
  },
  {
    title: "More text, fewer refreshes",
    text: "Every character costs the 8008 a fifth of a millisecond, in every refresh. Add lines, and the refreshes come more slowly. Below about 40 a second, a real screen flickers; this one is held steady for your eyes’ sake. And a processor that is busy keeping its text lit has no time for anything else. That was the price of the memory saved.",
    begin(display) {
      const line = (index: number): string => `${String(index + 1).padStart(2, "0")} MORE TEXT, SLOWER`;
      const lines = setting(0, (count) =>
        showText(display, Array.from({ length: count }, (_, index) => line(index)).join("\n")),
      );
      display.set("fit", false);
      lines.set(2);
      return {
        figure: refreshFigure(display),
        knobs: [slider("Lines", lines, { min: 1, max: 16, step: 1 })],
        tallies: () => ({ Characters: lines.get() * line(0).length, Refresh: readingOf(display, "Refresh") }),
      };
    },
  },
  {
    title: "Break it",
    text: "A character takes as many steps up as down, so {b Y} should end where it began. Make the steps up a little longer than the steps down. There is no grid to return to, so each letter starts from the last one’s error, and the line climbs. Only the start of a new line empties the integrators.",
    begin(display) {
      showText(display, "KEEP IT LEVEL\n\n\nEVERY LINE\nSTARTS AFRESH");
      return {
        figure: integratorFigure(display, 13, { x: 39, y: 5 }),
        knobs: [
          slider("Up over down", control(display, "up-down"), {
            min: 0,
            max: 0.04,
            step: 0.001,
            format: asPercent,
            tint: "b",
          }),
        ],
      };
    },
  },
];
