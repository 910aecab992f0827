import { FIGURE } from "../../build/generated/facts.ts";
import type { Display } from "../api/display.ts";
import { cssColour, PLAIN_LOOK } from "../api/lettering.ts";
import type { Look, Mark } from "../api/types.ts";
import { button, html } from "../ui/dom.ts";
import { lookAround, watchTheme } from "./theme.ts";
import type { View } from "./view.ts";

/** The device pixels for a box, within the module's limits, and how many of them make a CSS pixel. */
function frameFor([width, height]: [number, number], ratio: number): [number, number, number] {
  const [{ smallest, largest }, wanted] = [FIGURE, [width * ratio, height * ratio] as const];
  const shrink = Math.min(1, largest[0] / wanted[0], largest[1] / wanted[1]);
  const scale = shrink < 1 ? shrink : Math.max(1, smallest[0] / wanted[0], smallest[1] / wanted[1]);
  const side = (axis: 0 | 1): number =>
    Math.min(Math.max(Math.round(wanted[axis] * scale), smallest[axis]), largest[axis]);
  return [side(0), side(1), Math.min(Math.max(ratio * scale, 0.1), 16)];
}

/** Keeps a figure's frame to its box, pixel for pixel, and its colours to the page's. */
export class Fitting {
  /** Paper is white, whatever the screen's theme. */
  printing = false;
  readonly #view: View;
  readonly #display: Display;
  readonly #legend = html("div", { class: "legend", role: "group", "aria-label": "Channels" });
  #theme: Omit<Look, "pixelRatio"> | undefined;
  #applied = "";
  #keys = "";
  #placed = "";
  #marks: readonly Mark[] | undefined;

  constructor(view: View, display: Display, redraw: () => void, signal: AbortSignal) {
    [this.#view, this.#display] = [view, display];
    const follow = (): void => {
      this.#theme = undefined;
      this.paintBackdrop();
      if (view.stage.isFluid) redraw();
    };
    watchTheme(view.probe, follow, signal);
    view.stage.glass.append(this.#legend);
    signal.addEventListener("abort", () => this.#legend.remove());
  }

  /** A picture that stays in view needs the page's colour behind it, to hide what scrolls under it. */
  paintBackdrop(): void {
    const { host, probe, root } = this.#view;
    if (!root.matches(".with-panel, .with-inspector, .touring")) return;
    this.#theme ??= lookAround(host, probe);
    root.style.setProperty("--backdrop", cssColour(this.#theme.background));
  }

  /** Another machine stands behind the display. */
  forget(): void {
    this.#applied = "";
  }

  /** Called before each drawing. */
  fit(): void {
    const { stage, host, probe } = this.#view;
    if (!stage.isFluid || stage.box.includes(0)) return;
    const [display, [width, height, pixelRatio]] = [this.#display, frameFor(stage.box, devicePixelRatio)];
    this.#theme ??= lookAround(host, probe);
    const look = {
      ...(this.printing || display.type === "recorder" ? PLAIN_LOOK : this.#theme),
      font: this.#theme.font,
      pixelRatio,
    };
    if (this.#applied !== JSON.stringify(look)) display.setLook(look);
    this.#applied = JSON.stringify(look);
    if (display.width !== width || display.height !== height) display.resize(width, height);
  }

  /** Lays real buttons over the legend that is drawn on the canvas. */
  syncLegend(): void {
    const display = this.#display;
    if (display.type !== "scope" || this.#marks === display.marks()) return;
    this.#marks = display.marks();
    const keys = this.#marks.filter(({ kind }) => kind === "key");
    const areOn = keys.map(({ channel }) => display.get(`ch${channel}-on`));
    const placed = JSON.stringify([keys, areOn, display.width, display.height]);
    if (this.#placed === placed) return;
    this.#placed = placed;
    const names = JSON.stringify(keys.map(({ channel, text }) => [channel, text]));
    if (this.#keys !== names)
      this.#legend.replaceChildren(
        ...keys.map(({ channel, text }) => button(text, () => display.nudge(`ch${channel}-on`, true), { part: "key" })),
      );
    this.#keys = names;
    keys.forEach(({ x, y, width, height }, index) => {
      const key = this.#legend.children[index] as HTMLElement;
      const [across, down] = [100 / display.width, 100 / display.height];
      Object.assign(key.style, {
        left: `${x * across}%`,
        top: `${y * down}%`,
        width: `${width * across}%`,
        height: `${height * down}%`,
      });
      key.ariaPressed = String(areOn[index]);
    });
  }
}
