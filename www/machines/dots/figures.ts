// The figures of the dots board's tour.

import { DOTS } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import { bits, box, disc, HEIGHT, lamp, liveFigure, path, text, WIDTH } from "../../tour/figure.ts";
import type { Live } from "../../tour/step.ts";

const BITS = Math.log2(DOTS.side);
const PITCH = 28;
/** Where the counter's high half and its low half begin. */
const [HIGH, LOW] = [WIDTH / 2 - BITS * PITCH - 4, WIDTH / 2 + 4];
const HALF = BITS * PITCH;

/** Stands for X and Y while they change too fast to be read. */
const BLUR = -1;

function counterHalf(left: number, top: number, name: string, value: number, tint: string) {
  const blurred = Array.from({ length: BITS }, (_, at) =>
    box(left + at * PITCH + 1, top, PITCH - 2, 22, `solid ghost ${tint}`),
  );
  return [
    text(left + HALF / 2, top - 11, value === BLUR ? `${name} is counting` : `${name} = ${value}`, `middle ${tint}`),
    value === BLUR ? blurred : bits(left, top, value, BITS, tint, PITCH),
  ];
}

/** The counter, wired to its two converters. */
export function counterFigure(display: Display, isFast = (): boolean => !!display.probes().scan): Live {
  const read = (): { x: number; y: number; across: number; down: number; isReversed: boolean } => {
    const { x = BLUR, y = BLUR, x_dac = 0, y_dac = 0 } = isFast() ? {} : display.probes();
    return {
      x,
      y,
      across: Math.round(x_dac),
      down: Math.round(y_dac),
      isReversed: display.get("reversed-bits") === "x",
    };
  };
  const half = (left: number, value: number, output: string, tint: string, isReversed = false) => [
    Array.from({ length: BITS }, (_, index) => {
      const [from, to] = [index, isReversed ? BITS - 1 - index : index].map((at) => left + (at + 0.5) * PITCH);
      const isHigh = value === BLUR || (value >> (BITS - 1 - index)) & 1;
      return path(`M${from} 55V62L${to} 100V108`, isHigh ? `line bold ${tint}` : "line faint");
    }),
    box(left + 1, 108, HALF - 2, 26, `line ${tint}`),
    text(left + HALF / 2, 126, "converter", "middle"),
    text(left + HALF / 2, 168, value === BLUR ? "0 to 63" : output, `middle large ${tint}`),
  ];
  return liveFigure("The counter’s twelve bits, and the two converters", read, ({ x, y, across, down, isReversed }) => [
    counterHalf(HIGH, 32, "Y", y, "b"),
    counterHalf(LOW, 32, "X", x, "a"),
    half(HIGH, y, `${down} down`, "b"),
    half(LOW, x, `${across} across`, "a", isReversed),
  ]);
}

export const WINDOW = { x: 16, y: 20, columns: 16, rows: 6 };

/** A part of the memory, and the bit that the counter addresses. */
export function memoryFigure(display: Display): Live {
  const { data } = display.picture();
  const [size, left, top] = [21, 46, 26];
  const cells = Array.from({ length: WINDOW.columns * WINDOW.rows }, (_, index) => {
    const [column, row] = [index % WINDOW.columns, Math.floor(index / WINDOW.columns)];
    const isBright = !!data[(WINDOW.y + row) * DOTS.side + WINDOW.x + column];
    return { x: left + (column + 0.5) * size, y: top + (row + 0.5) * size, isBright };
  });
  const read = (): Record<string, number> => {
    const { x = 0, y = 0, counter = 0, blank = 0 } = display.probes();
    return { x, y, counter, blank };
  };
  return liveFigure("Some of the memory’s bits, one for each dot", read, ({ x = 0, y = 0, counter, blank }) => {
    const [across, down] = [left + (x - WINDOW.x) * size, top + (y - WINDOW.y) * size];
    return [
      cells.map(({ x, y, isBright }) => disc(x, y, isBright ? 7 : 2.5, isBright ? "solid lit" : "solid faint")),
      box(across, down, size, size, "beam"),
      text(across + size / 2, top - 8, x, "middle a"),
      text(left - 8, down + 15, y, "end b"),
      text(left, HEIGHT - 14, `Address ${y} × ${DOTS.side} + ${x} = ${counter}`),
      lamp(296, HEIGHT - 18.5, !blank, blank ? "dim" : "bright", "lit"),
    ];
  });
}

/** The last word, and what it has done to the counter and the scan. */
export function wordFigure(display: Display, hasBeenSent: () => boolean): Live {
  const read = (): Record<string, number> => {
    const { word = 0, scan = 0, x = 0, y = 0 } = display.probes();
    return { word: hasBeenSent() ? word : -1, scan, x: scan ? BLUR : x, y: scan ? BLUR : y };
  };
  const left = WIDTH / 2 - 4 * PITCH;
  return liveFigure("The last word that was sent, and the counter", read, ({ word = 0, scan, x = 0, y = 0 }) => {
    const [order, rest] = [word >> BITS, word % DOTS.side];
    const [meaning, tint] = [
      [`set X to ${rest}`, "a"],
      [`set Y to ${rest}`, "b"],
    ][order] ?? [
      { [DOTS.stopScan]: "stop the scan", [DOTS.lightDot]: "light this dot", [DOTS.startScan]: "start the scan" }[word],
      "lit",
    ];
    return [
      text(WIDTH / 2, 22, word < 0 ? "No word has been sent yet" : `The word says: ${meaning}`, "middle"),
      word >= 0 && [
        bits(left - 4, 32, order, 2, "", PITCH),
        bits(left + 2 * PITCH + 4, 32, rest, BITS, tint ?? "", PITCH),
      ],
      counterHalf(HIGH, 114, "Y", y, "b"),
      counterHalf(LOW, 114, "X", x, "a"),
      lamp(WIDTH / 2 - 44, 165, !!scan, scan ? "scanning" : "scan stopped", "lit"),
    ];
  });
}
