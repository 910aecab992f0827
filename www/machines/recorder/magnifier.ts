import type { MagnifiedSweep } from "../../api/types.ts";
import { group, html, svg, updateChildren } from "../../ui/dom.ts";
import type { Bench, Tool } from "../../ui/tool.ts";

const [WIDTH, HEIGHT, PAD, CAPTION] = [360, 150, 8, 16];
/** A flat trace is not blown up beyond this many counts. */
const FEWEST_COUNTS = 24;

/** Single sweeps and their segments, as in the patent's Fig. 2. */
export function magnifierTool({ display }: Bench): Tool {
  const figure = svg("svg", {
    class: "magnifier",
    viewBox: `0 0 ${WIDTH} ${HEIGHT + CAPTION}`,
    role: "img",
    "aria-label": "Magnified sweeps",
  });
  const note = html(
    "p",
    { class: "note" },
    "Thin lines are sweeps, thick ones the beam, rings the stored words. Point at the strip to look elsewhere.",
  );
  // Compared, the methods have a lane each, in this order.
  const methods = display.control("method")?.options ?? [];
  const root = group("Magnifier", true, figure, note);
  const sync = (): void => {
    if (!root.open) return;
    const sweeps = display.magnify();
    const lanes = [...new Set(sweeps.map(({ lane }) => lane))];
    // Each lane has its own offset in the converter, so each is centred on its own counts.
    const ranges = lanes.map((lane) => {
      const counts = sweeps.flatMap((sweep) => (sweep.lane === lane && sweep.lit) || []);
      return counts.length > 0 ? { low: Math.min(...counts), high: Math.max(...counts) } : undefined;
    });
    const heights = ranges.map((range) => (range ? range.high - range.low : 0));
    const scale = (HEIGHT - 2 * PAD) / Math.max(FEWEST_COUNTS, ...heights);
    const y = ({ lane }: MagnifiedSweep, count: number): number => {
      const { low = 0, high = 0 } = ranges[lanes.indexOf(lane)] ?? {};
      return HEIGHT / 2 - (count - (low + high) / 2) * scale;
    };
    const width = WIDTH / lanes.length;
    const pitch = (width - 2 * PAD) / Math.max(1, ...sweeps.map(({ sweep }) => sweep));
    const x = ({ lane, sweep }: MagnifiedSweep): number => lanes.indexOf(lane) * width + PAD + sweep * pitch;
    const path = (part: (sweep: MagnifiedSweep) => string | null): string =>
      sweeps.map((sweep) => part(sweep) ?? "").join("");
    const extent = ranges[0] ? `counts ${ranges[0].low} to ${ranges[0].high}` : "no sample";
    const caption = (lane: number): string => (lanes.length > 1 ? String(methods[lane]) : extent);
    updateChildren(figure, [
      svg("path", {
        class: "sweep",
        d: path((sweep) => sweep.lit && `M${x(sweep)} 0V${HEIGHT}`),
        "stroke-width": Math.min(pitch / 4, 0.8),
      }),
      svg("path", {
        "stroke-width": Math.min(Math.max(pitch * 0.7, 1.6), 5),
        d: path((sweep) => sweep.lit && `M${x(sweep)} ${y(sweep, sweep.lit[0])}V${y(sweep, sweep.lit[1])}`),
      }),
      ...sweeps.flatMap((sweep) =>
        sweep.word === null ? [] : [svg("circle", { cx: x(sweep), cy: y(sweep, sweep.word), r: 3.5 })],
      ),
      ...lanes.map((lane, index) =>
        svg("text", { x: (index + 0.5) * width, y: HEIGHT + 13, "text-anchor": "middle" }, caption(lane)),
      ),
    ]);
  };
  return { root, sync };
}
