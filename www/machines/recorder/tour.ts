import type { Display } from "../../api/display.ts";
import { Recording } from "../../api/recording.ts";
import { choice, control, describeControl, listSlider, setting, slider } from "../../tour/knobs.ts";
import { type Live, readingOf, runSlowly, type Scene, type Step, setControls } from "../../tour/step.ts";
import { beatFigure, stepFigure } from "./figures.ts";

const COUNTS_A_SECOND = 80;
const COUNTS_PER_MV = 100;
/** The test signal holds each of its two levels for a second, and the slow sweeps are those at the end of this one. */
const STEP_AT_S = 21;

function showOneLead(display: Display, controls: Record<string, string | number>): void {
  const millimetres = display.height / (display.probes().pixels_per_mm ?? 1);
  const gain = millimetres > 90 ? 30 : millimetres > 55 ? 20 : 12.5;
  setControls(display, { leads: "II", ectopics: false, latensifier: "finished", speed: 50, gain, ...controls });
}

function memorySlider(display: Display, most = Number.POSITIVE_INFINITY): Live {
  const densities = (describeControl(display, "words-per-mm").options as number[]).filter((each) => each <= most);
  const format = (perMm: number): string => String(Math.round(perMm * Number(display.get("speed"))));
  return listSlider("Words a second", control(display, "words-per-mm"), densities, format);
}

const wordsOnPaper = (display: Display): Record<string, number> => ({
  "Words for this strip": Number(readingOf(display, "Words a lead")),
});

/** The sweeps between two words that the reader sets, slowly and again and again. */
function oneStep(display: Display, segments: number): Scene {
  const show = (millivolts: (second: number) => number): void => {
    const samples = Float32Array.from({ length: 100 * (STEP_AT_S + 5) }, (_, at) => millivolts(Math.floor(at / 100)));
    const recording = Recording.from([samples], 0.01);
    display.load(recording);
    recording.free();
    setControls(display, { method: "interpolated", segments, "words-per-mm": 0.35, gain: 10, speed: 25 });
    setControls(display, { latensifier: "finished", run: true });
    display.seek(STEP_AT_S - 0.5);
  };
  const goToStep = (): void => {
    // Two words that are equal have no difference to wait for.
    if (from.get() !== to.get()) display.runUntil("y2", to.get(), 1000);
    display.runUntil("count", counts.low, 1000);
  };
  // The count that stands for no voltage depends on the paper's height.
  show(() => 0);
  const zero = display.probes().y2 ?? 0;
  const low = Math.round(zero / 10) * 10 - 80;
  const counts = { low, high: low + 180 };
  const record = (): void => {
    show((second) => ((second % 2 ? to : from).get() - zero) / COUNTS_PER_MV);
    goToStep();
  };
  const [from, to] = [setting(counts.low + 10, record), setting(counts.high - 10, record)];
  record();
  const range = { min: counts.low, max: counts.high, step: 1 };
  return {
    figure: stepFigure(display, counts, [from, to]),
    knobs: [slider("This word", from, { ...range, tint: "a" }), slider("Next word", to, { ...range, tint: "b" })],
    run(elapsedMs) {
      const { count = 0, segment = 0 } = display.probes();
      if (count <= counts.high) runSlowly(display, elapsedMs, COUNTS_A_SECOND * Math.sqrt(segments));
      else if (segment + 1 < segments) display.runUntil("count", counts.low, 1000);
      else record();
    },
    followsSize: true,
  };
}

export const tour: Step[] = [
  {
    title: "A pen made of light",
    text: "This recorder writes a heartbeat on moving paper that darkens in light. It has no pen to slow it down, only a *beam* that flies across the paper again and again. Each crossing is a *sweep*, and leaves one dot. The dot’s height comes from a *word*, a number in memory. A solid line takes a great many words, and in 1975 memory was dear. The figure magnifies a heartbeat’s steepest part. Try fewer words.",
    begin(display) {
      showOneLead(display, { method: "dots", segments: 1, "words-per-mm": 14 });
      return { figure: beatFigure(display), knobs: [memorySlider(display, 14)], tallies: () => wordsOnPaper(display) };
    },
  },
  {
    title: "One sweep between two words",
    text: "There is a better use for a sweep. A counter follows the beam up the paper. {lit Turn the beam on} when the count meets {a one word}, and off when it meets {b the next}. Now the dot is a stroke, and it joins the two. Here is one such sweep, slowed down. Drag the words.",
    begin: (display) => oneStep(display, 1),
  },
  {
    title: "Strokes make a staircase",
    text: "With strokes, the steep parts of a heartbeat no longer fall to pieces. But there is still one sweep for each word, so with few words the sweeps stand far apart, and every slope becomes a flight of tall steps. To bring the sweeps closer still takes more memory.",
    begin(display) {
      showOneLead(display, { method: "connected", segments: 1, "words-per-mm": 1.4 });
      return {
        figure: beatFigure(display),
        knobs: [
          memorySlider(display, 14),
          choice("Sweeps", control(display, "method"), { Dots: "dots", Strokes: "connected" }),
        ],
      };
    },
  },
  {
    title: "Share the step among four sweeps",
    text: "William Quarton’s circuit subtracts {a one word} from {b the next}, and divides the difference by four. That costs nothing: in binary it only means shifting the bits by two places. An adder then climbs from word to word in four equal *segments*, one to a sweep. Filling in like this is *interpolation*. Drag the words.",
    begin: (display) => oneStep(display, 4),
  },
  {
    title: "More sweeps, the same memory",
    text: "Shift by three places and there are eight segments; by four, sixteen. The sweeps close up into a line, and the memory has not grown by a word. Add segments, and watch the count of words.",
    begin(display) {
      showOneLead(display, { segments: 1, "words-per-mm": 1.4 });
      const segments = describeControl(display, "segments").options as number[];
      return {
        figure: beatFigure(display),
        knobs: [listSlider("Segments", control(display, "segments"), segments)],
        tallies() {
          const words = Number.parseFloat(readingOf(display, "Word rate"));
          return { "Words a second": words, "Sweeps a second": words * Number(display.get("segments")) };
        },
      };
    },
  },
  {
    title: "On paper or on a screen",
    text: "Paper keeps what is written on it. A screen keeps nothing, so for a bedside monitor the circuit reads its whole memory many times a second, and interpolates it afresh each time. New words take the places of the oldest. If reading starts at the oldest word, the trace scrolls. If it always starts at the same place, the trace stands and a gap moves.",
    begin(display) {
      showOneLead(display, { speed: 25, "words-per-mm": 7, segments: 4, medium: "scroll", latensifier: "by-speed" });
      const media = { Paper: "paper", Scrolling: "scroll", Standing: "erase-bar" };
      return { knobs: [choice("Show it on", control(display, "medium"), media)] };
    },
  },
  {
    title: "Break it",
    text: "Interpolation makes a line smooth, but it cannot make it true. These beats are all of about one height. Take words away: the line stays smooth, but the spikes begin to differ, because their tips now fall between two words. A peak that was never stored cannot be brought back, and nothing on the paper warns you.",
    begin(display) {
      showOneLead(display, { speed: 25, segments: 16, "words-per-mm": 14 });
      return { figure: beatFigure(display), knobs: [memorySlider(display)], tallies: () => wordsOnPaper(display) };
    },
  },
];
