// The figures of the scope's tour.

import { SCOPE } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import {
  beam,
  box,
  clamp,
  disc,
  draggable,
  HANDLE,
  HEIGHT,
  handle,
  lamp,
  liveFigure,
  path,
  text,
  WIDTH,
} from "../../tour/figure.ts";
import type { Setting } from "../../tour/knobs.ts";
import { type Lens, type Live, whenControlsChange } from "../../tour/step.ts";
import { svg } from "../../ui/dom.ts";

/** Runs on to the clock at which the beam enters the waveform area in column `x`. */
export function goToColumn(display: Display, x: number): void {
  display.runUntil("clock", 0, 1);
  display.step("line", (x - (display.probes().column ?? 0) + display.width) % display.width);
  display.runUntil("start", 1, 1);
}

/** One register and the counter, with handles for its two words. */
export function columnFigure(display: Display, words: [Setting<number>, Setting<number>]): Live {
  const [x, foot, top] = [122, HEIGHT - 14, 14];
  const y = (count: number): number => foot - ((foot - top) * count) / SCOPE.counts;
  const figure = liveFigure(
    "One column, lit between the counts A and B",
    () => {
      const { a = 0, b = 0, count = 0, passed_a, passed_b, lit } = display.probes();
      return { a, b, count, passed_a, passed_b, lit };
    },
    ({ a, b, count, passed_a, passed_b, lit }) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      const reached = Math.min(count, high);
      return [
        box(x - 9, top, 18, foot - top, "line faint"),
        box(x - 9, y(high) - 1, 18, y(low) - y(high) + 2, "solid lit ghost"),
        box(x - 9, y(reached) - 1, 18, count < low ? 0 : y(low) - y(reached) + 2, "solid lit"),
        path(`M${x - 40} ${y(a)}H${x + 9}`, "line a"),
        path(`M${x + 40} ${y(b)}H${x - 9}`, "line b"),
        handle(x - 66, y(a), `A = ${a}`, "a"),
        handle(x + 66, y(b), `B = ${b}`, "b"),
        beam(x, y(count), !!lit),
        text(262, 36, "Count", "quiet"),
        text(262, 62, count, "large"),
        lamp(268, 96, !!passed_a, "has passed A", "a"),
        lamp(268, 124, !!passed_b, "has passed B", "b"),
        lamp(268, 158, !!lit, "beam on", "lit"),
      ];
    },
  );
  return draggable(figure, (across, down) => {
    const word = words[across < x ? 0 : 1];
    if (Math.abs(across - x) > 66 + HANDLE.width / 2 || Math.abs(down - y(word.get())) > HANDLE.height) return;
    return (_, to) => word.set(clamp(Math.round(((foot - to) / (foot - top)) * SCOPE.counts), 1, SCOPE.counts));
  });
}

/** The pairs that the register loads in the columns of a lens. */
function pairsIn(display: Display, lens: Lens): () => { a: number; b: number }[] {
  return whenControlsChange(display, () => {
    display.step("frame");
    goToColumn(display, lens.x);
    return Array.from({ length: lens.width }, () => {
      const { a = 0, b = 0 } = display.probes();
      display.step("line");
      return { a, b };
    });
  });
}

export function pairsFigure(display: Display, lens: Lens): Live {
  const [pitch, pairs] = [(WIDTH - 40) / lens.width, pairsIn(display, lens)];
  const y = (count: number): number => HEIGHT / 2 - ((count - SCOPE.counts / 2) * (HEIGHT - 40)) / lens.height;
  return liveFigure("Neighbouring columns, each lit from its A to its B", pairs, (columns) =>
    columns.map(({ a, b }, index) => {
      const left = 20 + index * pitch;
      return [
        path(`M${left} 8V${HEIGHT - 8}`, "line faint dotted"),
        box(left + 1, y(Math.max(a, b) + 0.5), pitch - 2, y(0) - y(Math.abs(b - a) + 1), "solid lit"),
        disc(left + 6, y(a), 3.5, "solid a"),
        disc(left + pitch - 6, y(b), 3.5, "solid b"),
        text(left + 3, y(Math.min(a, b)) + 18, a, "a"),
        text(left + pitch - 3, y(Math.max(a, b)) - 9, b, "b end"),
      ];
    }),
  );
}

/** The frame's own pixels in a lens. */
export function loupe(display: Display, lens: Lens): Live {
  const size = Math.min(WIDTH / lens.width, HEIGHT / lens.height);
  const colours = whenControlsChange(display, () => {
    display.step("frame");
    const [width, frame] = [display.width, display.frame()];
    return Array.from({ length: lens.width * lens.height }, (_, index) => {
      const at = 4 * ((lens.y + Math.floor(index / lens.width)) * width + lens.x + (index % lens.width));
      return `rgb(${frame.subarray(at, at + 3).join()})`;
    });
  });
  const square = (index: number): string =>
    `M${(index % lens.width) * size + 0.5} ${Math.floor(index / lens.width) * size + 0.5}h${size - 1}v${size - 1}h${1 - size}z`;
  return liveFigure("The pixels where two traces cross", colours, (pixels) =>
    [...new Set(pixels)].map((fill) =>
      svg("path", { fill, d: pixels.map((colour, index) => (colour === fill ? square(index) : "")).join("") }),
    ),
  );
}

/** The samples in a lens that begins where a sine rises through zero, on that sine. */
export function samplesFigure(display: Display, lens: Lens, cyclesPerColumn: () => number): Live {
  const [pitch, pairs, points] = [(WIDTH - 32) / (lens.width - 1), pairsIn(display, lens), 16];
  const place = (column: number, counts: number): string =>
    `${16 + column * pitch} ${82 - (counts * 140) / lens.height}`;
  const read = (): { samples: number[]; cycles: number } => ({
    samples: pairs().map(({ a }) => a - SCOPE.counts / 2),
    cycles: cyclesPerColumn(),
  });
  return liveFigure("The signal, and the samples that are taken of it", read, ({ samples, cycles }) => {
    const signal = Array.from({ length: points * (lens.width - 1) + 1 }, (_, at) =>
      place(at / points, (lens.height / 2) * Math.sin((2 * Math.PI * cycles * at) / points)),
    );
    const taken = samples.map((counts, column) => place(column, counts));
    return [
      path(`M${signal.join("L")}`, "line quiet"),
      path(`M${taken.join("L")}`, "line bold lit"),
      path(taken.map((at) => `M${at}h0`).join(""), "line heavy a"),
      text(16, HEIGHT - 10, "the signal", "quiet"),
      text(WIDTH / 2, HEIGHT - 10, "its samples", "middle a"),
      text(WIDTH - 16, HEIGHT - 10, "the trace", "end lit"),
    ];
  });
}

/** The pixels that the last change of a control darkened and lit, in a lens. */
export function changesIn(display: Display, lens: Lens): () => Record<"erased" | "set", number[]> {
  let before: Uint8Array | undefined;
  return whenControlsChange(display, () => {
    display.step("frame");
    const [{ data, width }, changes] = [display.picture(), { erased: [] as number[], set: [] as number[] }];
    for (let index = 0; index < lens.width * lens.height; index++) {
      const at = (lens.y + Math.floor(index / lens.width)) * width + lens.x + (index % lens.width);
      if (before && before[at] !== data[at]) changes[data[at] ? "set" : "erased"].push(index);
    }
    before = data;
    return changes;
  });
}

export function changesFigure(changes: ReturnType<typeof changesIn>, { width, height }: Lens): Live {
  const [across, down] = [(WIDTH - 24) / width, 140 / height];
  const pixels = (indices: number[]): string =>
    indices
      .map(
        (at) =>
          `M${(12 + (at % width) * across).toFixed(1)} ${(14 + Math.floor(at / width) * down).toFixed(1)}v${down.toFixed(1)}`,
      )
      .join("");
  return liveFigure("The pixels that the last move erased and set", changes, ({ erased, set }) => [
    path(pixels(erased), "line b"),
    path(pixels(set), "line a"),
    text(12, HEIGHT - 10, `${erased.length} pixels erased`, "b"),
    text(WIDTH - 12, HEIGHT - 10, `${set.length} pixels set`, "end a"),
  ]);
}
