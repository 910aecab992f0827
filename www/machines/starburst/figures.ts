// The figures of the starburst's tour.

import type { Display } from "../../api/display.ts";
import { traceGlyph } from "../../api/functions.ts";
import type { GlyphMove } from "../../api/types.ts";
import { beam, box, HEIGHT, lamp, liveFigure, path, text, WIDTH } from "../../tour/figure.ts";
import type { Setting } from "../../tour/knobs.ts";
import { type Live, readingOf, whenControlsChange } from "../../tour/step.ts";
import { parseQuantity } from "../../ui/quantities.ts";

const [UNIT, LEFT, FOOT] = [70, 32, HEIGHT - 25];
const place = (x: number, y: number): [number, number] => [LEFT + x * UNIT, FOOT - y * UNIT];
const line = ({ x0, y0, x1, y1 }: GlyphMove): string => `M${place(x0, y0)}L${place(x1, y1)}`;

/** The beam's way through one character, as far as it has come. */
export function pathFigure(display: Display, segments: () => number): Live {
  const read = (): { bits: number; step: number; x: number; y: number } => {
    const { step = 0, x = 0, y = 0 } = display.probes();
    return { bits: segments(), step, x, y };
  };
  return liveFigure("The beam’s path through a character", read, ({ bits, step, x, y }) => {
    const moves = traceGlyph(bits);
    const last = moves[step - 1];
    return [
      path(moves.map(line).join(""), "line faint dotted"),
      moves.slice(0, step).map((move) => path(line(move), move.lit ? "line heavy lit" : "line quiet")),
      beam(...place(x, y), !!last?.lit),
      text(282, 44, "Step", "quiet"),
      text(282, 70, `${Math.min(step, moves.length)} of ${moves.length}`, "large"),
      lamp(288, 106, !!last?.lit, last?.lit ? "beam on" : "beam off", "lit"),
    ];
  });
}

/** The strokes that can be lit, each of which can be pressed. */
export function strokesFigure(segments: Setting<number>): Live {
  const figure = liveFigure("The strokes and the dot of a character", segments.get, (bits) => {
    const moves = traceGlyph(bits).filter(({ bit }) => bit !== null);
    // A bead is the shortest stroke, so it must lie on top to be hit.
    const isBead = (move: GlyphMove): number => Number(move.x0 === move.x1 && move.y0 === move.y1);
    const centred = (move: GlyphMove): string => line({ ...move, x0: move.x0 + 1.4, x1: move.x1 + 1.4 });
    return [
      moves.map((move) => path(centred(move), move.lit ? "line heavy lit" : "line heavy quiet ghost")),
      moves
        .sort((one, other) => isBead(one) - isBead(other))
        .map((move) => {
          const target = path(centred(move), "target");
          target.dataset.bit = String(move.bit);
          return target;
        }),
    ];
  });
  figure.root.addEventListener("click", ({ target }) => {
    const { bit } = (target as SVGElement).dataset;
    if (bit) segments.set(segments.get() ^ (1 << Number(bit)));
  });
  return figure;
}

/** Both integrators' voltages from a home, over some characters. `reach` is the most that each has room for. */
export function integratorFigure(display: Display, characters: number, reach: { x: number; y: number }): Live {
  const voltages = whenControlsChange(display, () => {
    display.step("frame", 2);
    display.runUntil("step", 1);
    const { states: from = 0 } = display.probes();
    display.step("line", characters);
    const { x = [], y = [] } = display.trace((display.probes().states ?? 0) - from + 1).values;
    return { x: [...x], y: [...y] };
  });
  const [left, width] = [34, WIDTH - 46];
  const plot = (values: number[], foot: number, most: number, name: string, tint: string) => [
    path(`M${left} ${foot}h${width}`, "line faint dotted"),
    path(
      `M${values.map((value, at) => `${left + (at * width) / values.length} ${foot - (62 * value) / most}`).join("L")}`,
      `line ${tint}`,
    ),
    text(12, foot - 24, name, tint),
  ];
  return liveFigure("The voltages X and Y against time", voltages, ({ x, y }) => [
    plot(x, 76, reach.x, "X", "a bold"),
    plot(y, 158, reach.y, "Y", "b"),
    text(WIDTH - 12, HEIGHT - 9, `time, over ${characters} characters →`, "end quiet small"),
  ]);
}

/** The refreshes that fit in a tenth of a second. */
export function refreshFigure(display: Display): Live {
  const [left, width, seconds] = [20, WIDTH - 40, 0.1];
  const rate = (): number => parseQuantity(readingOf(display, "Refresh"), "Hz") || 0;
  return liveFigure("The refreshes in a tenth of a second", rate, (hertz) => {
    const length = width / (hertz * seconds);
    return [
      text(left, 40, hertz ? "Each block is the whole text, sent once" : "Nothing is sent, so nothing is seen"),
      box(left, 62, width, 60, "line faint"),
      Array.from({ length: Math.ceil(hertz * seconds) }, (_, index) =>
        box(left + index * length + 1, 66, Math.max(Math.min(length, width - index * length) - 2, 0), 52, "solid lit"),
      ),
      text(left, 146, "0", "quiet"),
      text(left + width, 146, "a tenth of a second", "end quiet"),
    ];
  });
}
