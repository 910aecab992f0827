import type { StepUnit } from "../api/types.ts";
import { messageOf } from "../api/wasm.ts";
import { button, html, select, setAttributes, setText } from "../ui/dom.ts";
import { parseNumber } from "../ui/numbers.ts";
import { formatQuantity } from "../ui/quantities.ts";
import type { Bench } from "../ui/tool.ts";
import type { Circuit } from "./circuit.ts";

/** Watching a probe looks at every clock, so it gets only this many in an animation frame. */
const WATCHED_CLOCKS_PER_FRAME = 25_000;

/** Moves the machine through time: slowly, by steps, or until a probe has a value. */
export class Transport {
  readonly root: HTMLElement;
  readonly #bench: Bench;
  readonly #circuit: Circuit;
  readonly #steppers = html("div", { class: "tools" });
  readonly #slider = html("input", { type: "range", min: 0, max: 100, value: 100, name: "pace" });
  readonly #pace = html("span", { class: "value" });
  readonly #status = html("p", { class: "note", role: "status" });
  #frameName = "";
  #awaited: { name: string; value: number } | undefined;

  constructor(bench: Bench, circuit: Circuit) {
    const { display, host } = bench;
    this.#bench = bench;
    this.#circuit = circuit;
    this.#slider.addEventListener("input", () => {
      host.paused = false;
      this.#describePace();
      bench.wake();
    });

    const probe = select(
      display.probeTable().map(({ name }) => name),
      { "aria-label": "Probe to wait for" },
    );
    const value = html("input", { type: "text", size: 5, value: 1, "aria-label": "Value to wait for" });
    const until = html("form", { class: "tools" }, html("button", { part: "button" }, "Run until"), probe, "=", value);
    until.addEventListener("submit", (event) => {
      event.preventDefault();
      const wanted = parseNumber(value.value.trim());
      this.#awaited = Number.isNaN(wanted) ? undefined : { name: probe.value, value: wanted };
      setText(
        this.#status,
        this.#awaited ? `Running until ${probe.value} becomes ${value.value}…` : `"${value.value}" is not a number`,
      );
      if (this.#awaited) host.paused = false;
      bench.wake();
    });
    const speed = html("label", { class: "tools" }, "Speed", this.#slider, this.#pace);
    this.root = html("div", {}, speed, this.#steppers, until, this.#status);
    this.sync();
  }

  /** A control can change the length of a clock, and what a frame is. */
  sync(): void {
    const { display } = this.#bench;
    this.#describePace();
    const [line, frame] = this.#circuit.units(display);
    if (this.#frameName === frame) return;
    this.#frameName = frame;
    const stepper = (unit: StepUnit, name: string = unit): HTMLElement =>
      html(
        "span",
        { class: "stepper" },
        button("◂", () => this.#step(unit, -1), { "aria-label": `Back one ${name}` }),
        button(`${name} ▸`, () => this.#step(unit, 1), { "aria-label": `Forward one ${name}` }),
      );
    this.#steppers.replaceChildren(stepper("clock"), stepper("line", line), stepper("frame", frame));
    if (display.program) this.#steppers.append(stepper("instruction"));
  }

  /** Emulated seconds in a second: 1 at the slider's right end, and one clock at its left. */
  get #speed(): number {
    return this.#bench.display.clockS ** (1 - this.#slider.valueAsNumber / 100);
  }

  get slowed(): boolean {
    return this.#speed < 1 || this.#bench.host.paused;
  }

  #describePace(): void {
    const clocks = Number((this.#speed / this.#bench.display.clockS).toPrecision(2));
    setText(
      this.#pace,
      this.#speed === 1 ? "real time" : `${clocks.toLocaleString("en")} clock${clocks === 1 ? "" : "s"}/s`,
    );
    setAttributes(this.#slider, {
      "aria-valuetext": this.#pace.textContent,
      title: `A clock is ${formatQuantity(this.#bench.display.clockS, "s", 3)}`,
    });
  }

  #step(unit: StepUnit, count: number): void {
    this.#stop("");
    try {
      this.#bench.display.step(unit, count);
    } catch (error) {
      setText(this.#status, messageOf(error));
    }
  }

  #stop(message: string): void {
    this.#bench.host.paused = true;
    this.#awaited = undefined;
    setText(this.#status, message);
  }

  /** Runs the machine for one animation frame. */
  run(elapsedMs: number, breakpoints: number[]): void {
    const { display } = this.#bench;
    const ms = elapsedMs * this.#speed;
    if (this.#status.textContent?.startsWith("Stopped")) setText(this.#status, "");
    const watchedMs = Math.min(ms, WATCHED_CLOCKS_PER_FRAME * display.clockS * 1000);
    if (this.#awaited) {
      const { name, value } = this.#awaited;
      if (display.runUntil(name, [value], watchedMs)) this.#stop(`Stopped: ${name} is ${value}.`);
    } else if (breakpoints.length > 0) {
      const stopsAtStart = this.#bench.breakpoints.stopsAtStart();
      if (display.runUntil("pc", breakpoints, stopsAtStart ? 0 : watchedMs) || stopsAtStart)
        this.#stop("Stopped at a breakpoint.");
    } else if (this.#speed < 1) display.advance(ms);
    else display.play(ms);
  }
}
