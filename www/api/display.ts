import { RawDisplay } from "../../build/wasm/flyback_wasm.js";
import * as check from "./arguments.ts";
import { type Recording, rawOf } from "./recording.ts";
import { decode, encode } from "./saving.ts";
import type {
  Action,
  CellSample,
  Control,
  DisplayType,
  MagnifiedSweep,
  Picture,
  PointerPhase,
  Probe,
  Reading,
  Shape,
  StepUnit,
  Stroke,
  Trace,
  Value,
} from "./types.ts";
import { requireLoaded } from "./wasm.ts";

/** One of the machines, running. Bad arguments throw an `Error` and change nothing. */
export class Display {
  readonly type: DisplayType;
  /** @internal Tells the element that shows this display of a call that may have changed it. */
  onChange: ((cause: "input" | "time") => void) | undefined;
  #raw: RawDisplay | undefined;

  /** Powers the machine on, with its built-in demonstration. */
  constructor(type: DisplayType) {
    requireLoaded();
    this.#raw = new RawDisplay(check.text("type", type));
    this.type = type;
  }

  get #live(): RawDisplay {
    if (!this.#raw) throw new Error("this Display has been freed");
    return this.#raw;
  }

  /** The machine, for a call that changes it. */
  #changing(cause: "input" | "time"): RawDisplay {
    this.onChange?.(cause);
    return this.#live;
  }

  get width(): number {
    return this.#live.width();
  }

  get height(): number {
    return this.#live.height();
  }

  /** Whether running on would leave the frame as it is. */
  get still(): boolean {
    return this.#live.still();
  }

  /** A number that changes whenever a control does. */
  get revision(): number {
    return this.#live.revision();
  }

  /** Runs the circuit for this much emulated time. */
  advance(ms: number): void {
    this.#changing("time").advance(check.number("ms", ms));
  }

  /** Like `advance`, for animation: the scope stops between screens, so that its picture never tears. */
  play(ms: number): void {
    this.#changing("time").play(check.number("ms", ms));
  }

  /** Runs some clocks, lines or frames. A negative count goes back, exactly. */
  step(unit: StepUnit, count = 1): void {
    this.#changing("time").step(check.text("unit", unit), check.number("count", count));
  }

  /** Runs until a probe changes to one of `values`, but for at most `ms`. Returns whether it did. */
  runUntil(probe: string, values: number | number[], ms = 100): boolean {
    const wanted = Float64Array.from([values].flat(), (value) => check.number("a probe's value", value));
    return this.#changing("time").until(check.text("probe", probe), wanted, check.number("ms", ms));
  }

  /** The seconds in one clock. */
  get clockS(): number {
    return this.#live.clock();
  }

  /** Every probe over the last clocks, or over as many as the past reaches. */
  trace(clocks: number): Trace {
    const [rows, names] = [this.#live.trace(check.integer("clocks", clocks, 1 << 16, 1)), Object.keys(this.probes())];
    const length = rows.length / names.length;
    const column = (index: number): Float64Array =>
      new Float64Array(length).map((_, clock) => rows[clock * names.length + index] ?? 0);
    return {
      length,
      clockS: this.clockS,
      values: Object.fromEntries(names.map((name, index) => [name, column(index)])),
    };
  }

  /** The type, the controls and any program of the user's, in a form that is fit for a URL. */
  save(): string {
    const changed = this.controls().flatMap(({ name, default: usual }) =>
      this.get(name) === usual ? [] : [[name, this.get(name)]],
    );
    const { program } = this;
    const isDemonstration = program?.text === this.examples()[0]?.text && !program?.entry;
    return encode({
      type: this.type,
      controls: Object.fromEntries(changed),
      program: isDemonstration ? undefined : program,
    });
  }

  /** A new display, set up as one that was saved. */
  static restore(saved: string): Display {
    const display = new Display(decode(check.text("saved", saved)).type);
    try {
      display.apply(saved);
      return display;
    } catch (error) {
      display.free();
      throw error;
    }
  }

  /** @internal Sets this display up as one that was saved. */
  apply(saved: string): void {
    const { controls, program } = decode(saved);
    const set = (): void => {
      for (const name of Object.keys(controls)) this.get(name);
      for (const { name, default: usual } of this.controls()) {
        if (this.get(name) !== (controls[name] ?? usual)) this.set(name, controls[name] ?? usual);
      }
    };
    // Text brings back the starburst's own driver, a program starts the processor, and some of the
    // scope's controls move others; so the controls are set both before the program and after.
    set();
    if (program) this.loadProgram(program.text, program.entry);
    set();
  }

  /** RGBA, in rows from the top. Valid until the next call into the module. */
  frame(): Uint8ClampedArray {
    return this.#live.frame();
  }

  /** Puts the frame at the top left of a canvas. */
  draw(context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D): void {
    if (typeof context?.putImageData !== "function") check.refuse("context", "a canvas's 2D context", context);
    this.#live.draw(context as CanvasRenderingContext2D);
  }

  /** A copy of the circuit's own output. */
  picture(): Picture {
    return this.#live.picture();
  }

  controls(): Control[] {
    return this.#live.controls();
  }

  get(name: string): Value {
    return this.#live.read(check.text("name", name));
  }

  set(name: string, value: Value): void {
    this.#changing("input").change(check.text("name", name), value);
  }

  /** Turns a control one click up or down. */
  nudge(name: string, up: boolean): void {
    this.#changing("input").nudge(check.text("name", name), up);
  }

  actions(): Action[] {
    return this.#live.actions();
  }

  /** Presses one of the buttons that `actions` lists. */
  act(name: string): void {
    this.#changing("input").act(check.text("name", name));
  }

  /** The circuit's internal signals, now. */
  probes(): Record<string, number> {
    return Object.fromEntries(this.probeTable().map(({ name, value }) => [name, value]));
  }

  /** The same signals, each with its width, unit and meaning. */
  probeTable(): Probe[] {
    return this.#live.probes();
  }

  /** Measurements and other figures, as text. */
  readings(): Reading[] {
    return this.#live.readings();
  }

  /** Why the frame's pixel at x and y looks as it does. */
  explain(x: number, y: number): string {
    return this.#live.explain(check.number("x", x), check.number("y", y));
  }

  /** Where the beam or the drive pulse is now. */
  shapes(): Shape[] {
    return this.#live.shapes();
  }

  /** Passes on a pointer event, in the frame's pixels. Returns whether there is anything to touch there. */
  pointer(phase: PointerPhase, x: number, y: number): boolean {
    return this.#changing("input").pointer(check.text("phase", phase), check.number("x", x), check.number("y", y));
  }

  /** Magnifies about the frame's column x. Returns false if the display cannot zoom. */
  zoom(x: number, factor: number): boolean {
    return this.#changing("input").zoom(check.number("x", x), check.number("factor", factor));
  }

  /** Passes on a `KeyboardEvent.key`. Returns whether the display had a use for it. */
  key(key: string): boolean {
    return this.#changing("input").key(check.text("key", key));
  }

  /** Scope and recorder: shows a recording. */
  load(recording: Recording): void {
    this.#changing("input").load(rawOf(recording));
  }

  /** Scope and recorder: shows this stretch of time. */
  view(startS: number, endS: number): void {
    this.#changing("input").view(check.number("startS", startS), check.number("endS", endS));
  }

  /** Scope and recorder: replaces the record and keeps the scales. */
  update(channels: Float32Array[]): void {
    this.#changing("input").update(check.channels(channels));
  }

  /** Scope and recorder: appends to the record. */
  push(channels: Float32Array[]): void {
    this.#changing("input").push(check.channels(channels));
  }

  /** Dots and starburst: runs assembly, Intel HEX or a listing, from `entry` or else its lowest address. */
  loadProgram(text: string, entry?: number): void {
    const address = entry === undefined ? undefined : check.integer("entry", entry, 0x3fff);
    this.#changing("input").run(check.text("the program", text), address);
  }

  /** Dots and starburst: sends a byte to a port, as the 8008 would. */
  out(port: number, byte: number): void {
    this.#changing("input").out(check.integer("port", port, 31, 8), check.integer("byte", byte, 255));
  }

  /** The program that is loaded; undefined where there is no processor. */
  get program(): { text: string; entry: number } | undefined {
    return this.#live.program();
  }

  /** The programs that come with this display. The first is its demonstration. */
  examples(): { name: string; text: string }[] {
    return this.#live.examples();
  }

  /** Dots and starburst: the next instructions from the PC. */
  disassemble(count = 8): { address: number; text: string }[] {
    return this.#live.disassemble(check.integer("count", count, 0x4000));
  }

  /** Starburst: each lit step since the last home. */
  strokes(): Stroke[] {
    return this.#live.strokes();
  }

  /** Plasma: turns a cell on or off, and runs the few cycles that this takes. */
  write(x: number, y: number, on: boolean): void {
    this.#changing("input").write(check.integer("x", x, 511), check.integer("y", y, 511), check.flag("on", on));
  }

  /** Plasma: each cell's light pulses in the last three sustain cycles, in rows from the top. */
  light(): Uint8Array {
    return this.#live.light();
  }

  /** Plasma: what one schedule does, in the watched cell's place, to a cell that is on or off. */
  waveform(on: boolean): CellSample[] {
    return this.#live.waveform(check.flag("on", on));
  }

  /** Recorder: winds the strip so that this time is being written. */
  seek(timeS: number): void {
    this.#changing("input").seek(check.number("timeS", timeS));
  }

  /** Recorder: the sweeps under the pointer, or else around the steepest step in view. */
  magnify(): MagnifiedSweep[] {
    return this.#live.magnify();
  }

  /** Releases the machine's memory. */
  free(): void {
    this.#raw?.free();
    this.#raw = undefined;
  }

  /** Whether `free` has been called. */
  get freed(): boolean {
    return !this.#raw;
  }
}
