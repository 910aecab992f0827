// The figures of the recorder's tour.

import type { Display } from "../../api/display.ts";
import { interpolate } from "../../api/functions.ts";
import {
  beam,
  clamp,
  disc,
  draggable,
  HANDLE,
  HEIGHT,
  handle,
  liveFigure,
  path,
  text,
  WIDTH,
} from "../../tour/figure.ts";
import type { Setting } from "../../tour/knobs.ts";
import type { Live } from "../../tour/step.ts";

/** The sweeps from one word to the next, as far as the beam has come, over these counts, with a handle for each word. */
export function stepFigure(
  display: Display,
  counts: { low: number; high: number },
  words: [Setting<number>, Setting<number>],
): Live {
  const [left, right, foot, top] = [92, 196, HEIGHT - 14, 14];
  const y = (count: number): number =>
    foot - ((foot - top) * (clamp(count, counts.low, counts.high) - counts.low)) / (counts.high - counts.low);
  const read = (): Record<"y1" | "y2" | "segment" | "count" | "isOn" | "segments", number> => {
    const { y1 = 0, y2 = 0, segment = 0, count = 0, beam: isOn = 0 } = display.probes();
    return { y1, y2, segment, count, isOn, segments: Number(display.get("segments")) };
  };
  const figure = liveFigure("The sweeps between two words", read, ({ y1, y2, segment, count, isOn, segments }) => {
    const ends = [...interpolate(y1, y2, segments)];
    const x = (sweep: number): number => left + ((sweep + 0.5) * (right - left)) / segments;
    const span = (sweep: number): number[] => ends.slice(sweep, sweep + 2).sort((one, other) => one - other);
    const sweeps = ends.slice(1).map((_, sweep) => {
      const [low = 0, high = 0] = span(sweep);
      const reached = sweep < segment ? high : sweep === segment ? Math.min(count, high) : 0;
      return [
        path(`M${x(sweep)} ${foot}V${top}`, "line faint dotted"),
        path(`M${x(sweep)} ${y(low)}V${y(high)}`, "line heavy lit ghost"),
        path(reached < low ? "" : `M${x(sweep)} ${y(low)}V${y(reached)}`, "line heavy lit"),
      ];
    });
    const [on = 0, off = 0] = span(segment);
    const sums =
      segments === 1
        ? [["Count", count]]
        : [
            ["Difference", y2 - y1],
            [`÷ ${segments}`, (y2 - y1) / segments],
          ];
    return [
      path(`M${left - 10} ${y(y1)}H${x(0)}`, "line a"),
      path(`M${right + 10} ${y(y2)}H${x(segments - 1)}`, "line b"),
      sweeps,
      handle(left - 45, y(y1), String(y1), "a"),
      handle(right + 45, y(y2), String(y2), "b"),
      beam(x(segment), y(count), !!isOn),
      [...sums, ["Beam on", `${on}–${off}`]].map(([name = "", value = ""], row) => [
        text(292, 28 + 56 * row, name, "quiet"),
        text(292, 52 + 56 * row, value, "large"),
      ]),
    ];
  });
  return draggable(figure, (across, down) => {
    const word = words[across < left ? 0 : 1];
    const isBeside = across < left || (across > right && across < right + 10 + HANDLE.width);
    if (!isBeside || Math.abs(down - y(word.get())) > HANDLE.height) return;
    const countAt = (to: number): number => counts.low + ((foot - to) / (foot - top)) * (counts.high - counts.low);
    return (_, to) => word.set(clamp(Math.round(countAt(to)), counts.low, counts.high));
  });
}

/** The sweeps around the steepest step on the paper. */
export function beatFigure(display: Display): Live {
  let [sweeps, due, revision] = [display.magnify(), 0, ""];
  // The steepest step changes as the paper moves, which is easier to follow once a second.
  const read = (): typeof sweeps => {
    const settings = ["method", "segments", "words-per-mm"].map((name) => display.get(name)).join();
    if (settings !== revision || performance.now() > due)
      [sweeps, due, revision] = [display.magnify(), performance.now() + 1000, settings];
    return sweeps;
  };
  return liveFigure("Single sweeps, around the steepest part of a heartbeat", read, (sweeps) => {
    const counts = sweeps.flatMap(({ lit }) => lit ?? []);
    const [low, high] = [Math.min(...counts), Math.max(...counts)];
    const y = (count: number): number =>
      HEIGHT / 2 - 8 - ((count - (low + high) / 2) * (HEIGHT - 44)) / Math.max(high - low, 100);
    const pitch = (WIDTH - 40) / Math.max(1, ...sweeps.map(({ sweep }) => sweep));
    const x = (sweep: number): number => 20 + sweep * pitch;
    const strokes = sweeps.map(({ sweep, lit }) => (lit ? `M${x(sweep)} ${y(lit[0])}V${y(lit[1])}` : ""));
    return [
      path(strokes.join(""), `line lit ${pitch > 8 ? "heavy" : "bold"}`),
      sweeps.map(({ sweep, word }) => word !== null && disc(x(sweep), y(word), 6, "line bold a")),
      text(20, HEIGHT - 8, "○ words in memory", "a"),
      text(WIDTH - 20, HEIGHT - 8, "beam on", "end lit"),
    ];
  });
}
