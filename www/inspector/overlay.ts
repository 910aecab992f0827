import type { Display } from "../api/display.ts";
import { setAttributes, svg } from "../ui/dom.ts";

/** Marks the beam and the chosen pixel, over the canvas and without touching its frame. */
export class Overlay {
  readonly root = svg("svg", { class: "overlay", "aria-hidden": "true", preserveAspectRatio: "none" });

  show(display: Display, slowed: boolean, picked: [number, number] | undefined): void {
    const radius = display.width / 70;
    const marks = (slowed ? display.shapes() : []).map(({ kind, x, y, width, height }) =>
      kind === "beam" || kind === "blanked"
        ? svg("circle", { class: kind, cx: x, cy: y, r: radius })
        : svg("rect", { class: kind, x, y, width, height }),
    );
    if (picked)
      marks.push(
        svg("rect", {
          class: "picked",
          x: picked[0] + 0.5 - radius,
          y: picked[1] + 0.5 - radius,
          width: 2 * radius,
          height: 2 * radius,
        }),
      );
    setAttributes(this.root, { viewBox: `0 0 ${display.width} ${display.height}` });
    this.root.replaceChildren(...marks);
  }
}
