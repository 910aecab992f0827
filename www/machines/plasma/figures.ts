// The figures of the plasma panel's tour.

import { PLASMA } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import type { CellSample } from "../../api/types.ts";
import { box, disc, HEIGHT, liveFigure, path, text, WIDTH } from "../../tour/figure.ts";
import type { Live } from "../../tour/step.ts";

export const CLOCKS_PER_CYCLE = PLASMA.clocksPerCycle;
const [PLOT_LEFT, PLOT_WIDTH] = [122, WIDTH - 132];
/** The plots have room for this many times the usual drive. */
const REACH = 2.3;

/** A row of signs, as many as the voltage is high. */
function charges(x: number, y: number, volts: number, kind: string): SVGElement {
  const count = Math.round(3 * Math.abs(volts));
  return text(x, y + 4.5, (volts > 0 ? "+" : "−").repeat(count), `middle ${kind}`);
}

/** A cell cut through: a wire, glass, the gas, glass, and the other wire. */
function section({ applied, wall, light }: CellSample, middle: number, half: number) {
  const [left, width, wire, glass] = [14, 90, 13, 5];
  const centre = left + width / 2;
  const side = (sign: number) => {
    const at = (depth: number, thickness: number): number => middle - sign * (half - depth - thickness / 2);
    return [
      box(left, at(0, wire) - wire / 2, width, wire, "solid a"),
      box(left, at(wire, glass) - glass / 2, width, glass, "solid faint"),
      charges(centre, at(0, wire), sign * applied, "dark"),
      charges(centre, at(wire + glass, 13), sign * wall, light ? "dark" : "b"),
    ];
  };
  const gap = half - wire - glass;
  return [box(left, middle - gap, width, 2 * gap, light ? "solid lit" : "line faint"), side(1), side(-1)];
}

/** The drive and the voltage across the gas, clock by clock. */
function plot(samples: CellSample[], middle: number, half: number) {
  const step = PLOT_WIDTH / samples.length;
  const y = (volts: number): number => middle - (half * Math.max(-REACH, Math.min(volts, REACH))) / REACH;
  const stairs = (levels: (sample: CellSample) => number[]): string =>
    `M${PLOT_LEFT} ${middle}${samples
      .flatMap((sample) => levels(sample).map((level, _, all) => `V${y(level)}h${step / all.length}`))
      .join("")}`;
  return [
    path(`${stairs(({ applied }) => [applied])}V${middle}z`, "solid a ghost"),
    path(
      stairs(({ applied }) => [applied]),
      "line a",
    ),
    path([1, -1].map((sign) => `M${PLOT_LEFT} ${y(sign * PLASMA.firing)}h${PLOT_WIDTH}`).join(""), "line lit dotted"),
    // The gas has its full voltage only until it fires.
    path(
      stairs(({ gas, applied, wall }) => [gas, applied + wall]),
      "line bold",
    ),
    samples.map(({ light, gas }, clock) => light && disc(PLOT_LEFT + (clock + 0.25) * step, y(gas), 5, "solid lit")),
  ];
}

/** Cells that are lit or dark, each cut through beside its voltages, in the watched cell's place. */
export function cellFigure(display: Display, cells: () => boolean[], cycles: number, isSlow = true): Live {
  const clocks = cycles * CLOCKS_PER_CYCLE;
  let known = { key: "", rows: [] as CellSample[][] };
  const read = (): { rows: CellSample[][]; lit: boolean[]; clock: number } => {
    const [lit, { clock = 0, cycles: gone = 0 }] = [cells(), isSlow ? display.probes() : { clock: 1 }];
    const key = `${lit} ${["sustain", "omit", "cursor"].map((name) => display.get(name))}`;
    if (key !== known.key) {
      const repeated = (samples: CellSample[]): CellSample[] =>
        Array.from({ length: clocks }, (_, at) => samples[at % samples.length] as CellSample);
      known = { key, rows: lit.map((on) => repeated(display.waveform(on))) };
    }
    // The probes tell of the clock that has just gone by.
    const now = gone * CLOCKS_PER_CYCLE + (clock % CLOCKS_PER_CYCLE) - 1;
    return { rows: known.rows, lit, clock: (now + clocks) % clocks };
  };
  return liveFigure("A cell cut through, and its voltages against time", read, ({ rows, lit, clock }) => {
    const height = (HEIGHT - 20) / rows.length;
    const x = PLOT_LEFT + ((clock + 0.25) * PLOT_WIDTH) / clocks;
    return [
      rows.map((samples, row) => {
        const [middle, half] = [(row + 0.5) * height + 2, height / 2 - 5];
        return [
          plot(samples, middle, half),
          rows.length > 1 && text(WIDTH - 10, middle - half + 9, lit[row] ? "was lit" : "was dark", "end"),
        ];
      }),
      text(PLOT_LEFT, HEIGHT - 6, "drive", "a"),
      text(PLOT_LEFT + 46, HEIGHT - 6, "across the gas"),
      text(WIDTH - 10, HEIGHT - 6, "··· firing voltage", "end lit"),
      rows.flat().some(({ wall }) => wall !== 0) && text(59, HEIGHT - 6, "wall charge", "middle b"),
      rows.map((samples, row) =>
        section(samples[clock] as CellSample, (row + 0.5) * height + 2, Math.min(height / 2 - 3, 56)),
      ),
      isSlow && path(`M${x} 4V${HEIGHT - 20}`, "beam"),
    ];
  });
}
