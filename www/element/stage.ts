import type { Display } from "../api/display.ts";
import { html } from "../ui/dom.ts";

/** The canvas shrinks to a whole number of device pixels per pixel if it still fills this share. */
const LEAST_FILL = 0.78;
/** Below this scale browsers skip pixels, and thin lines go missing. */
const LEAST_SCALE = 0.55;

/** The canvas and the box that holds its place. */
export class Stage {
  readonly canvas = html("canvas", { part: "canvas", role: "img", tabindex: 0 });
  /** Exactly as large as the canvas, for whatever is laid over it. */
  readonly glass = html("div", { class: "glass" }, this.canvas);
  readonly poster = html("img", { class: "poster", part: "poster", alt: "", hidden: true });
  readonly root = html("div", { class: "stage", part: "stage" }, this.glass, this.poster);
  readonly #context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
  readonly #sizes: HTMLElement;
  /** The room that it has, in CSS pixels. */
  box: [number, number] = [0, 0];
  #fluid = false;
  /** The canvas has lost what was last drawn. */
  #blank = true;
  /** A copy at half size, shown over the canvas while the box is too small for it. */
  #half: CanvasRenderingContext2D | null = null;

  /** `sizes` is given the frame's size as custom properties, for the layout to use. */
  constructor(sizes: HTMLElement) {
    this.#sizes = sizes;
  }

  resize(width: number, height: number): void {
    if (this.canvas.width === width && this.canvas.height === height) return;
    Object.assign(this.canvas, { width, height });
    if (!this.#fluid) this.shape(width, height);
    this.#blank = true;
    this.#fit();
  }

  /** Tells the layout the frame's own size, whose proportions its box takes. */
  shape(width: number, height: number): void {
    this.#sizes.style.setProperty("--width", String(width));
    this.#sizes.style.setProperty("--height", String(height));
  }

  clear(width: number, height: number): void {
    for (const context of [this.#context, this.#half]) context?.clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.resize(width, height);
    this.#blank = true;
  }

  /** Whether the frame follows the box, and not the box the frame. */
  get isFluid(): boolean {
    return this.#fluid;
  }

  set isFluid(fluid: boolean) {
    if (this.#fluid === fluid) return;
    this.#fluid = fluid;
    if (!fluid) this.shape(this.canvas.width, this.canvas.height);
    this.measure();
  }

  /** Follows the room that the page gives it, and the pixel ratio. */
  measure(): void {
    const size = (element: Element | null): [number, number] => {
      const { width = "", height = "" } = element ? getComputedStyle(element) : {};
      return [Number.parseFloat(width) || 0, Number.parseFloat(height) || 0];
    };
    this.box = size(this.root.parentElement);
    this.#fit();
  }

  #fit(): void {
    const scale = (this.box[0] * devicePixelRatio) / this.canvas.width;
    const whole = Math.floor(scale + 0.005);
    // Uneven pixels are worse than a slightly smaller picture.
    const even = whole >= 1 && whole / scale >= (this.canvas.ownerDocument.fullscreenElement ? 0.95 : LEAST_FILL);
    const cssPixels = (pixels: number): string => `${pixels / devicePixelRatio}px`;
    const isExact = this.#fluid && Math.abs(this.box[0] * devicePixelRatio - this.canvas.width) < 1;
    this.root.style.width = even && !this.#fluid ? cssPixels(whole * this.canvas.width) : "";
    this.glass.style.width = isExact ? cssPixels(this.canvas.width) : "";
    this.glass.style.height = isExact ? cssPixels(this.canvas.height) : "";
    this.canvas.style.imageRendering = (this.#fluid ? isExact : even) ? "pixelated" : "auto";
    const [width, height] = [this.canvas.width >> 1, this.canvas.height >> 1];
    const isHalved = !this.#fluid && scale > 0 && scale < LEAST_SCALE;
    if (isHalved && this.#half?.canvas.width === width && this.#half.canvas.height === height) return;
    this.#blank ||= isHalved || !!this.#half;
    this.#half?.canvas.remove();
    this.#half = null;
    if (!isHalved) return;
    const half = html("canvas", { class: "half", part: "canvas half", width, height, "aria-hidden": "true" });
    this.canvas.after(half);
    this.#half = half.getContext("2d");
  }

  /** Whether a canvas has lost the frame. */
  get isBlank(): boolean {
    return this.#blank;
  }

  draw(display: Display, afresh: boolean): void {
    this.resize(display.width, display.height);
    const changesOnly = !(afresh || this.#blank);
    if (this.#half) display.drawHalf(this.#half, this.#context, changesOnly);
    else display.draw(this.#context, { changesOnly });
    this.#blank = false;
  }

  /** Where an event happened, in the frame's pixels. */
  locate({ clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return [
      ((clientX - left) * this.canvas.width) / (width || 1),
      ((clientY - top) * this.canvas.height) / (height || 1),
    ];
  }
}
