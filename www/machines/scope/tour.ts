import { SCOPE } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import { Recording } from "../../api/recording.ts";
import { asCount, choice, control, inUnit, onOff, type Setting, setting, slider } from "../../tour/knobs.ts";
import { type Lens, runSlowly, type Step, setControls } from "../../tour/step.ts";
import { changesFigure, changesIn, columnFigure, goToColumn, loupe, pairsFigure, samplesFigure } from "./figures.ts";

const CHANNELS = [1, 2, 3, 4, 5, 6, 7, 8];
const COUNTS_A_SECOND = 90;
const DIVISIONS = { across: 10, up: 8 };

function showOnly(display: Display, channels: number): void {
  for (const channel of CHANNELS) display.set(`ch${channel}-on`, channel <= channels);
}

/** A sine that rises through the middle of the screen. */
function showSine(display: Display, frequency: number): void {
  showOnly(display, 1);
  setControls(display, { "ch1-frequency": frequency, "ch1-amplitude": 3, "ch1-scale": 1, "ch1-position": 0 });
  display.set("start", (-DIVISIONS.across / 2) * Number(display.get("time-per-div")));
}

function lensAtCentre(display: Display, width: number, height: number): Lens {
  const plot = display.plot();
  return { x: plot.x + (plot.width - width) / 2, y: plot.y + Math.floor((plot.height - height) / 2), width, height };
}

const columnsOf = (display: Display): number => display.plot().width;

export const tour: Step[] = [
  {
    title: "Too many pixels",
    text: "An oscilloscope draws voltages against time, and each line that it draws is a *trace*. The obvious way to show eight of them is a *bit map*: a memory with a place for every pixel. But whenever a trace moves, its old pixels must be {b erased} and new ones {a set}, one by one, which is slow. Change the top trace’s frequency to see how many. Tektronix’s controller avoids all this work: it keeps no pixels for its traces.",
    begin(display) {
      const frequency = control<number>(display, "ch1-frequency");
      const plot = display.plot();
      const lens = { ...plot, height: plot.height / DIVISIONS.up };
      const changes = changesIn(display, lens);
      for (const hertz of [3000, 3500]) {
        frequency.set(hertz);
        changes();
      }
      return {
        figure: changesFigure(changes, lens),
        knobs: [slider("Top trace", frequency, { min: 500, max: 20_000, step: 500, format: inUnit("Hz") })],
        lens,
      };
    },
  },
  {
    title: "Turn the scan on its side",
    text: "A screen is painted by one moving spot, the *beam*. In a television it runs along rows. Here it climbs each *column* from the bottom, then moves one column to the right. That suits a trace, which crosses every column exactly once. The beam is slowed down here, and what it has not reached yet is shaded. Speed it up.",
    begin(display) {
      showSine(display, 1000);
      display.set("graphics", false);
      display.step("frame", 2);
      goToColumn(display, display.plot().x + 40);
      const { fields: first = 0 } = display.probes();
      display.step("line");
      const pace = setting(1);
      const clocksPerColumn = display.height;
      return {
        knobs: [slider("Columns a second", pace, { min: 0.5, max: 2000, format: inUnit("") })],
        run: (elapsedMs) => runSlowly(display, elapsedMs, pace.get() * clocksPerColumn),
        marksBeam: () => true,
        tallies() {
          const { column = 0, fields = 0 } = display.probes();
          return { Column: column, "Screens finished": fields - first };
        },
      };
    },
  },
  {
    title: "One column, two numbers",
    text: "In one column a trace is only an upright stroke, so two heights describe it: {a A} and {b B}. This *pair* is kept in a *register*, a tiny memory. As the beam climbs, a counter counts the pixels that it passes. The register {lit turns the beam on} when the count meets one of its numbers, and off after it meets the other. Drag A and B.",
    begin(display) {
      const column = display.plot().x + columnsOf(display) / 2;
      const redraw = (count = display.probes().count ?? 1): void => {
        const levels = Float32Array.from({ length: columnsOf(display) + 1 }, (_, sample) =>
          (sample <= columnsOf(display) / 2 ? a : b).get(),
        );
        const recording = Recording.from([levels], 1);
        display.load(recording);
        recording.free();
        display.view(0, columnsOf(display));
        const [scale, centre] = [SCOPE.counts / DIVISIONS.up, (SCOPE.counts + 1) / 2];
        setControls(display, { "ch1-scale": scale, "ch1-position": 0, "ch1-centre": centre, graphics: false });
        display.step("frame");
        goToColumn(display, column);
        display.step("clock", count - 1);
      };
      // A recording's pair has its lower end first, so each handle pushes the other.
      const a: Setting<number> = setting(140, (low) => (low > b.get() ? b.set(low) : redraw()));
      const b: Setting<number> = setting(370, (high) => (high < a.get() ? a.set(high) : redraw()));
      redraw(60);
      const range = { min: 1, max: SCOPE.counts, step: 1 };
      return {
        figure: columnFigure(display, [a, b]),
        knobs: [slider("A", a, { ...range, tint: "a" }), slider("B", b, { ...range, tint: "b" })],
        run(elapsedMs) {
          const left = SCOPE.counts - (display.probes().count ?? 0);
          if (left > 0) runSlowly(display, Math.min(elapsedMs, (1000 * left) / COUNTS_A_SECOND), COUNTS_A_SECOND);
          else goToColumn(display, column);
        },
        marksBeam: () => true,
      };
    },
  },
  {
    title: "Neighbours share a number",
    text: "The voltage is measured once for each column, and each measurement is a *sample*. A column’s {a A} is the sample at its left edge and its {b B} the sample at its right, which is also the next column’s A. So the strokes always touch, however steep the trace. Here are the six columns in the box, stretched wide. Make the wave faster.",
    begin(display) {
      showSine(display, 1500);
      setControls(display, { graphics: false });
      const [lens, frequency] = [lensAtCentre(display, 6, 76), control<number>(display, "ch1-frequency")];
      return {
        figure: pairsFigure(display, lens),
        knobs: [slider("Frequency", frequency, { min: 200, max: 2500, step: 50, format: inUnit("Hz") })],
        lens,
      };
    },
  },
  {
    title: "Where traces cross",
    text: "There are eight registers, one for each trace, and all watch the same counter. Each has a *colour code* from 1 to 7. When two want the same pixel, the higher code wins, so colours never mix and nothing has to be drawn in order. The taller trace has code 3. Give the other a higher one, and watch the pixels that they share.",
    begin(display) {
      showSine(display, 500);
      setControls(display, { graphics: false, "ch1-colour": 3, "ch2-on": true, "ch2-colour": 2, "ch2-wave": "sine" });
      setControls(display, { "ch2-frequency": 500, "ch2-amplitude": 1.5, "ch2-scale": 1, "ch2-position": 0 });
      const lens = lensAtCentre(display, 32, 15);
      return {
        figure: loupe(display, lens),
        knobs: [slider("Other’s code", control(display, "ch2-colour"), { min: 1, max: 7, step: 1 })],
        lens,
      };
    },
  },
  {
    title: "A bit map after all",
    text: "The grid, the lettering and the buttons seldom change, so they can afford a bit map. It is scanned by the same beam and laid over the traces. Switch it off, and what remains comes from the eight registers alone, sixty times a second. To move a trace, the processor writes new pairs over the old ones. Nothing is erased.",
    begin: (display) => ({ knobs: [onOff("Bit map", control(display, "graphics"))] }),
  },
  {
    title: "One more number hides the traces",
    text: "A menu needs a clear background, but the bit map can only add to the picture. So each column has one more number, which the patent calls its *clip word*, and no trace shows until the count has passed it. That is why every menu rises from the bottom. Take the clip words away, and the traces run straight through.",
    begin(display) {
      display.set("menu", "vertical");
      return { knobs: [onOff("Clip words", control(display, "clipper"))] };
    },
  },
  {
    title: "Break it",
    text: "The registers know nothing of the signal between two samples. Raise the frequency. Near half the rate of sampling, each column leaps from crest to trough. Go on towards the full rate, and a slow wave appears that is not there, because every sample catches the signal at nearly the same place in its cycle. This is *aliasing*.",
    begin(display) {
      showSine(display, 8000);
      const rate = columnsOf(display) / (DIVISIONS.across * Number(display.get("time-per-div")));
      const frequency = control<number>(display, "ch1-frequency");
      const middle = lensAtCentre(display, 24, 384);
      const lens = { ...middle, x: middle.x + middle.width / 2 };
      return {
        figure: samplesFigure(display, lens, () => frequency.get() / rate),
        lens,
        knobs: [
          slider("Frequency", frequency, { min: 1000, max: rate - 1000, step: 500, format: inUnit("Hz") }),
          choice("Or go to", frequency, {
            Slow: 8000,
            "Near half": rate / 2 - 2000,
            "Near the full rate": rate - 4000,
          }),
        ],
        tallies: () => ({
          "Samples a second": asCount(rate),
          "Samples in a cycle": (rate / frequency.get()).toPrecision(3),
        }),
      };
    },
  },
];
