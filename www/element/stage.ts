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
  #boxWidth = 0;
  /** A copy at half size, shown over the canvas while the box is too small for it. */
  #half: CanvasRenderingContext2D | null = null;

  /** `sizes` is given the frame's size as custom properties, for the layout to use. */
  constructor(sizes: HTMLElement) {
    this.#sizes = sizes;
  }

  resize(width: number, height: number): void {
    if (this.canvas.width === width && this.canvas.height === height) return;
    Object.assign(this.canvas, { width, height });
    this.#sizes.style.setProperty("--width", String(width));
    this.#sizes.style.setProperty("--height", String(height));
    this.fit(this.#boxWidth);
  }

  clear(width: number, height: number): void {
    this.resize(width, height);
    for (const context of [this.#context, this.#half]) context?.clearRect(0, 0, width, height);
  }

  /** Sizes the canvas for a box this wide, in CSS pixels. */
  fit(boxWidth: number): void {
    this.#boxWidth = boxWidth;
    const scale = (boxWidth * devicePixelRatio) / this.canvas.width;
    const whole = Math.floor(scale + 0.001);
    // Uneven pixels are worse than a margin, and blurred ones worse than both.
    const even = whole >= 1 && (whole / scale >= LEAST_FILL || (whole === 1 && devicePixelRatio < 2));
    this.glass.style.width = even ? `${(whole * this.canvas.width) / devicePixelRatio}px` : "100%";
    this.canvas.style.imageRendering = even ? "pixelated" : "auto";
    this.#half?.canvas.remove();
    this.#half = null;
    if (scale > 0 && scale < LEAST_SCALE) {
      const [width, height] = [this.canvas.width >> 1, this.canvas.height >> 1];
      const half = html("canvas", { class: "half", width, height, "aria-hidden": "true" });
      this.canvas.after(half);
      this.#half = half.getContext("2d");
      this.#halve();
    }
  }

  #halve(): void {
    this.#half?.drawImage(this.canvas, 0, 0, this.canvas.width / 2, this.canvas.height / 2);
  }

  draw(display: Display): void {
    this.resize(display.width, display.height);
    display.draw(this.#context);
    this.#halve();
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
