import type { Display } from "../api/display.ts";
import type { Probe, Trace } from "../api/types.ts";
import { toVcd } from "../api/vcd.ts";
import { button, group, html, saveFile, select, setAttributes, setText, svg } from "../ui/dom.ts";
import { formatProbe } from "../ui/numbers.ts";
import { formatQuantity } from "../ui/quantities.ts";
import type { Circuit } from "./circuit.ts";

const [NAMES, PLOT, VALUES, ROW, SWING] = [100, 524, 74, 26, 17];
const LETTER = 7;
const SPANS = [64, 256, 1024, 4096];

/** The stretches over which a probe holds one value: first clock, clock after the last, and value. */
function runs(values: Float64Array): [number, number, number][] {
  const found: [number, number, number][] = [];
  values.forEach((value, clock) => {
    const last = found.at(-1);
    if (last?.[2] === value) last[1] = clock + 1;
    else found.push([clock, clock + 1, value]);
  });
  return found;
}

function plot(probe: Probe, values: Float64Array, x: (clock: number) => number): SVGElement[] {
  const held = runs(values);
  const isBus = probe.bits > 1 && held.length < PLOT / 4;
  if (isBus) {
    const outline = held.map(
      ([from, to]) =>
        `M${x(from)} ${SWING / 2}l2 ${-SWING / 2}H${x(to) - 2}l2 ${SWING / 2}l-2 ${SWING / 2}H${x(from) + 2}z`,
    );
    const labels = held.flatMap(([from, to, value]) => {
      const text = formatProbe(probe, value);
      return x(to) - x(from) > LETTER * (text.length + 1)
        ? [svg("text", { x: (x(from) + x(to)) / 2, y: 13, "text-anchor": "middle" }, text)]
        : [];
    });
    return [svg("path", { d: outline.join(""), class: "bus" }), ...labels];
  }
  // A bus that changes too often to read is more use as a curve.
  const [low, high] = probe.bits === 1 ? [0, 1] : [Math.min(...values), Math.max(...values)];
  const y = (value: number): number => SWING * (1 - (value - low) / (high - low || 1));
  return [
    svg("path", {
      d: held.map(([from, to, value], index) => `${index ? "V" : `M${x(from)} `}${y(value)}H${x(to)}`).join(""),
    }),
  ];
}

/** The chosen probes over the last clocks, with a cursor. */
export class TimingDiagram {
  readonly root: HTMLElement;
  readonly #display: Display;
  readonly #chosen: Set<string>;
  readonly #span = select(
    SPANS.map((clocks) => `${clocks} clocks`),
    { "aria-label": "Clocks shown" },
  );
  readonly #cursor = html("input", { type: "range", min: 0, max: 1, step: "any", value: 1, "aria-label": "Cursor" });
  readonly #caption = html("span", { class: "value" });
  readonly #figure = svg("svg", { class: "timing" });
  #trace: Trace | undefined;

  constructor(display: Display, { traced, clocks }: Circuit) {
    this.#display = display;
    this.#chosen = new Set(traced);
    this.#span.selectedIndex = SPANS.indexOf(clocks);
    this.#span.addEventListener("change", () => this.refresh());
    this.#cursor.addEventListener("input", () => this.#draw());
    this.#figure.addEventListener("pointermove", ({ clientX }) => {
      const { left, width } = this.#figure.getBoundingClientRect();
      this.#cursor.value = String((((clientX - left) / width) * (NAMES + PLOT + VALUES) - NAMES) / PLOT);
      this.#draw();
    });
    const choices = display.probeTable().map(({ name, help }) => {
      const box = html("input", { type: "checkbox", checked: this.#chosen.has(name) });
      box.addEventListener("change", () => {
        if (!this.#chosen.delete(name)) this.#chosen.add(name);
        this.#draw();
      });
      return html("label", { title: help }, box, name);
    });
    this.root = html(
      "div",
      {},
      html("div", { class: "sideways", tabindex: 0, role: "group", "aria-label": "Timing diagram" }, this.#figure),
      html(
        "div",
        { class: "tools" },
        this.#span,
        this.#cursor,
        this.#caption,
        button("Export VCD", () => this.#export()),
      ),
      group("Choose probes", false, html("div", { class: "choices" }, ...choices)),
    );
  }

  get #clocks(): number {
    return SPANS[this.#span.selectedIndex] ?? 1;
  }

  #probes(): Probe[] {
    const table = this.#display.probeTable();
    return [...this.#chosen].flatMap((chosen) => table.filter(({ name }) => name === chosen));
  }

  refresh(): void {
    this.#trace = this.#display.trace(this.#clocks);
    this.#draw();
  }

  #draw(): void {
    const trace = this.#trace;
    if (!trace) return;
    const [probes, absent] = [this.#probes(), this.#clocks - trace.length];
    const x = (clock: number): number => Math.round((NAMES + ((absent + clock) * PLOT) / this.#clocks) * 10) / 10;
    const cursor = Math.max(
      Math.min(Math.floor(this.#cursor.valueAsNumber * this.#clocks), this.#clocks - 1) - absent,
      0,
    );
    const rows = probes.map((probe, row) => {
      const values = trace.values[probe.name] ?? new Float64Array();
      const value = svg(
        "text",
        { x: NAMES + PLOT + VALUES, y: 13, class: "figure" },
        formatProbe(probe, values[cursor] ?? 0),
      );
      return svg(
        "g",
        { transform: `translate(0 ${4 + row * ROW})` },
        svg("text", { y: 13 }, probe.name),
        ...plot(probe, values, x),
        value,
      );
    });
    setAttributes(this.#figure, { viewBox: `0 0 ${NAMES + PLOT + VALUES} ${Math.max(probes.length, 1) * ROW}` });
    this.#figure.replaceChildren(
      ...rows,
      svg("path", { class: "cursor", d: `M${x(cursor + 0.5)} 0v${probes.length * ROW}` }),
    );
    const back = trace.length - 1 - cursor;
    setText(this.#caption, back ? `${formatQuantity(back * trace.clockS, "s", 3)} ago` : "now");
  }

  #export(): void {
    const { type } = this.#display;
    saveFile(`flyback-${type}.vcd`, new Blob([toVcd(type, this.#display.trace(this.#clocks), this.#probes())]));
  }
}
