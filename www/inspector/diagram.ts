import type { Probe } from "../api/types.ts";
import { html, setText, svg } from "../ui/dom.ts";
import { formatProbe } from "../ui/numbers.ts";
import type { Block, Circuit } from "./circuit.ts";

const [WIDTH, HEIGHT, PITCH_X, PITCH_Y, ARROW] = [120, 54, 144, 72, 5];

/** A wire from the side of one block to the facing side of another, with an arrowhead. */
function route([fromColumn, fromRow]: Block, [toColumn, toRow]: Block): string {
  const [across, down] = [Math.sign(toColumn - fromColumn), Math.sign(toRow - fromRow)];
  const centre = (column: number, row: number): [number, number] => [
    column * PITCH_X + WIDTH / 2,
    row * PITCH_Y + HEIGHT / 2,
  ];
  const [[x0, y0], [x1, y1]] = [centre(fromColumn, fromRow), centre(toColumn, toRow)];
  if (across === 0) {
    const tip = y1 - (down * HEIGHT) / 2;
    return `M${x0} ${y0 + (down * HEIGHT) / 2}V${tip}m${-ARROW} ${-down * ARROW}L${x0} ${tip}l${ARROW} ${-down * ARROW}`;
  }
  // Wires that change rows leave and arrive off centre, clear of those that run straight.
  const [start, tip, aside] = [x0 + (across * WIDTH) / 2, x1 - (across * WIDTH) / 2, 16 * down];
  const end = y1 - aside;
  return `M${start} ${y0 + aside}h${across * 9}V${end}H${tip}m${-across * ARROW} ${-ARROW}L${tip} ${end}l${-across * ARROW} ${ARROW}`;
}

/** A block diagram whose wires and registers show their present values. */
export class Diagram {
  readonly root: HTMLElement;
  readonly #wires: [SVGElement, string | undefined][];
  readonly #values: [SVGElement, string[]][] = [];

  constructor({ blocks, wires }: Circuit) {
    this.#wires = wires.map(([from, to, probe]) => [
      svg("path", { d: route(blocks[from] as Block, blocks[to] as Block), "data-probe": probe }),
      probe,
    ]);
    const boxes = blocks.map(([column, row, title, ...lines]) => {
      const values = lines.flatMap((probes, line) => {
        const [y, names] = [32 + 14 * line, [probes].flat()];
        const value = svg("text", { x: WIDTH - 6, y, class: "figure", "data-probe": names.join(" ") });
        this.#values.push([value, names]);
        // A block that holds both of an axis's signals has no room to name the axis twice.
        return [svg("text", { x: 6, y }, Array.isArray(probes) ? "" : probes.replace(/^(row|column)_/, "")), value];
      });
      const frame = svg("rect", { width: WIDTH, height: HEIGHT, rx: 4 });
      return svg(
        "g",
        { transform: `translate(${column * PITCH_X} ${row * PITCH_Y})` },
        frame,
        svg("text", { x: 6, y: 16, class: "title" }, title),
        ...values,
      );
    });
    const viewBox = `-1 -1 ${4 * PITCH_X + WIDTH + 2} ${2 * PITCH_Y + HEIGHT + 2}`;
    const figure = svg("svg", { viewBox, class: "diagram" }, ...this.#wires.map(([wire]) => wire), ...boxes);
    this.root = html("div", { class: "sideways", tabindex: 0, role: "group", "aria-label": "Block diagram" }, figure);
  }

  show(probes: Map<string, Probe>): void {
    for (const [wire, name] of this.#wires) wire.classList.toggle("live", !name || probes.get(name)?.value !== 0);
    for (const [text, names] of this.#values) {
      const shown = names.flatMap((name) => probes.get(name) ?? []);
      setText(text, shown.map((probe) => formatProbe(probe, probe.value)).join(" "));
    }
  }
}
