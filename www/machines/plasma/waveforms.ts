import { PLASMA } from "../../../build/generated/facts.ts";
import type { CellSample } from "../../api/types.ts";
import { group, html, svg } from "../../ui/dom.ts";
import type { Bench, Tool } from "../../ui/tool.ts";

const [LABELS, WIDTH, GAP, ROW, TOP] = [50, 146, 10, 52, 18];
const PIXELS_PER_VS = 7.5;
const TRACES = ["applied", "gas", "wall", "light"] as const;

function plot(samples: CellSample[], trace: (typeof TRACES)[number], left: number, middle: number): SVGElement[] {
  const step = WIDTH / samples.length;
  const rule = (volts: number): string => `M${left} ${middle - volts * PIXELS_PER_VS}h${WIDTH}`;
  const y = (volts: number): number => middle - volts * PIXELS_PER_VS;
  const parts = samples.map(({ applied, gas, wall, light }, clock) => {
    if (trace === "light") return light ? `M${left + clock * step} ${middle}v-20` : "";
    // The gas has its full voltage only until it fires.
    const levels = { applied: [applied], gas: [gas, applied + wall], wall: [wall] }[trace];
    return `${clock ? "" : `M${left} ${y(levels[0] ?? 0)}`}${levels.map((level) => `V${y(level)}h${step / levels.length}`).join("")}`;
  });
  const rules = trace === "gas" ? rule(PLASMA.firing) + rule(-PLASMA.firing) : rule(0);
  // A long schedule needs finer lines, or its pulses run together.
  const weight = trace === "light" ? Math.min(3, step) : Math.min(1.4, step);
  return [
    svg("path", { d: rules, class: "rule" }),
    svg("path", { d: parts.join(""), class: trace, "stroke-width": weight }),
  ];
}

/** The patent's Fig. 2, for whatever voltages the watched cell's lines have now. */
export function waveformTool({ display }: Bench): Tool {
  const label = "Applied, gas and wall voltage and light, for a cell that is on and one that is off";
  const figure = svg("svg", {
    class: "waveforms",
    viewBox: `0 0 ${LABELS + 2 * WIDTH + GAP} ${TOP + 3.7 * ROW}`,
    role: "img",
    "aria-label": label,
  });
  const note = html(
    "p",
    { class: "note" },
    "The gas fires beyond its dotted lines. To watch any other cell, set Dragging to “watches” and click it.",
  );
  let shown = "";
  const sync = (): void => {
    const cells = [display.waveform(true), display.waveform(false)];
    if (shown === JSON.stringify(cells)) return;
    shown = JSON.stringify(cells);
    const middle = (row: number): number => TOP + (row + 0.5) * ROW;
    figure.replaceChildren(
      ...TRACES.map((trace, row) => svg("text", { y: middle(row) + 4 }, trace)),
      ...cells.flatMap((samples, side) => {
        const left = LABELS + side * (WIDTH + GAP);
        const pulses = samples.filter(({ light }) => light).length;
        const title = svg(
          "text",
          { x: left, y: 12 },
          `If ${side ? "off" : "on"}: ${pulses} pulse${pulses === 1 ? "" : "s"}`,
        );
        return [title, ...TRACES.flatMap((trace, row) => plot(samples, trace, left, middle(row)))];
      }),
    );
  };
  sync();
  return { root: group("Inside the watched cell", true, figure, note), sync };
}
