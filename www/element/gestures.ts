import type { Display } from "../api/display.ts";
import type { PointerPhase } from "../api/types.ts";
import type { Stage } from "./stage.ts";

/** Wheel pixels that double or halve the magnification. */
const WHEEL_OCTAVE = 240;
const WHEEL_LINE = 40;

/** Passes pointer, wheel and key events on to a display, and leaves the page all that it does not use. */
export class Gestures {
  /** While set, a click is given to this and not to the display. */
  onPick: ((x: number, y: number) => void) | undefined;
  /** While set, the display is given nothing. */
  isOff = false;
  readonly #stage: Stage;
  readonly #display: Display;
  readonly #touches = new Map<number, PointerEvent>();
  /** A plain wheel zooms only between a click on the picture and the pointer's leaving it. */
  #engaged = false;
  #pinching = false;

  constructor(stage: Stage, display: Display, zooms: boolean, signal: AbortSignal) {
    this.#stage = stage;
    this.#display = display;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ): void =>
      stage.canvas.addEventListener(type, (event) => this.isOff || listener(event), { signal, passive: false });
    on("pointerdown", (event) => this.#press(event));
    on("pointermove", (event) => this.#move(event));
    on("pointerup", (event) => this.#release("up", event));
    on("pointercancel", (event) => this.#release("leave", event));
    on("pointerleave", (event) => {
      this.#engaged = false;
      this.#release("leave", event);
    });
    on("dblclick", () => stage.isFluid && zooms && display.key("Home"));
    on("keydown", (event) => this.#key(event));
    if (zooms) on("wheel", (event) => this.#wheel(event));
  }

  /** Lets the wheel zoom at once, as after a file has been opened. */
  engage(): void {
    this.#engaged = true;
    this.#stage.canvas.focus({ preventScroll: true });
  }

  #send(phase: PointerPhase, event: PointerEvent): void {
    if (this.onPick || this.#pinching) return;
    const [x, y] = this.#stage.locate(event);
    // In a figure, a finger or a drag with Shift pans, as dragging the time axis does.
    const plot = this.#stage.isFluid && this.#display.type === "scope" && this.#display.plot();
    const pans = phase === "down" && (event.shiftKey || event.pointerType === "touch");
    const touchable = this.#display.pointer(phase, x, plot && pans ? Math.max(y, plot.y + plot.height) : y);
    this.#stage.canvas.classList.toggle("touchable", touchable);
  }

  #press(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.#engaged = true;
    if (event.isTrusted) this.#stage.canvas.setPointerCapture(event.pointerId);
    this.#touches.set(event.pointerId, event);
    this.#send(this.#touches.size > 1 ? "leave" : "down", event);
    this.#pinching = this.#touches.size > 1;
    this.onPick?.(...this.#stage.locate(event));
  }

  #move(event: PointerEvent): void {
    const before = this.#touches.get(event.pointerId);
    const other = [...this.#touches.values()].find((touch) => touch.pointerId !== event.pointerId);
    if (before) this.#touches.set(event.pointerId, event);
    if (before && other) {
      const apart = (touch: PointerEvent): number =>
        Math.max(Math.hypot(touch.clientX - other.clientX, touch.clientY - other.clientY), 1);
      this.#display.zoom(this.#stage.locate(other)[0], apart(event) / apart(before));
    }
    this.#send("move", event);
  }

  #release(phase: PointerPhase, event: PointerEvent): void {
    this.#send(phase, event);
    this.#touches.delete(event.pointerId);
    this.#pinching &&= this.#touches.size > 0;
  }

  #wheel(event: WheelEvent): void {
    // A trackpad's pinch arrives as a wheel event with Control held.
    if (!(event.ctrlKey || event.metaKey || this.#engaged) || event.deltaY === 0) return;
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
    const revision = this.#display.revision;
    this.#display.zoom(this.#stage.locate(event)[0], 2 ** Math.max(-4, Math.min(4, -pixels / WHEEL_OCTAVE)));
    // At the end of its range the zoom hands the wheel back to the page.
    if (event.ctrlKey || this.#display.revision !== revision) event.preventDefault();
  }

  #key(event: KeyboardEvent): void {
    if (event.key === "Escape") this.#engaged = false;
    // Option and AltGr type signs and accented letters, and some systems report AltGr as Control with Alt.
    const composed = event.getModifierState("AltGraph") || (event.altKey && /^[^a-z\d]$/iu.test(event.key));
    const shortcut = event.metaKey || ((event.ctrlKey || event.altKey) && !composed);
    if (shortcut || !this.#display.key(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
