import type { Display } from "../api/display.ts";
import type { Shape } from "../api/types.ts";
import { setAttributes, svg, updateChildren } from "../ui/dom.ts";

/** Marks the beam and a chosen part of the frame, over the canvas and without touching its frame. */
export class Overlay {
  readonly root = svg("svg", { class: "overlay", "aria-hidden": "true", preserveAspectRatio: "none" });
  #shown = "";

  show(display: Display, slowed: boolean, picked: Omit<Shape, "kind"> | undefined): void {
    const { width, height } = display;
    const shapes = slowed ? display.shapes() : [];
    const key = JSON.stringify([width, height, shapes, picked]);
    if (key === this.#shown) return;
    this.#shown = key;
    const radius = width / 70;
    const marks = shapes.map(({ kind, x, y, width, height }) =>
      kind === "beam" || kind === "blanked"
        ? svg("circle", { class: kind, cx: x, cy: y, r: radius })
        : svg("rect", { class: kind, x, y, width, height }),
    );
    if (picked) {
      // A single pixel gets a box that can be seen.
      const [across, down] = [Math.max(picked.width, 2 * radius), Math.max(picked.height, 2 * radius)];
      const [x, y] = [picked.x + (picked.width - across) / 2, picked.y + (picked.height - down) / 2];
      marks.push(svg("rect", { class: "picked", x, y, width: across, height: down }));
    }
    setAttributes(this.root, { viewBox: `0 0 ${width} ${height}` });
    updateChildren(this.root, marks);
  }
}
