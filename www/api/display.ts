import { FIGURE, I8008, LONGEST_TRACE, PLASMA } from "../../build/generated/facts.ts";
import { RawDisplay, type RawListener } from "../../build/wasm/flyback_wasm.js";
import * as check from "./arguments.ts";
import { guarded, InputError, PanicError } from "./guard.ts";
import { blame, sideBySide, sourceOf } from "./images.ts";
import { type Context, drawMarks, PLAIN_LOOK } from "./lettering.ts";
import { Recording, rawOf, withOwn } from "./recording.ts";
import type {
  Action,
  CellSample,
  ChannelInfo,
  Control,
  DisplayType,
  Example,
  Instruction,
  Listing,
  Look,
  MagnifiedSweep,
  Mark,
  Measurements,
  Picture,
  PointerPhase,
  Probe,
  Program,
  Reading,
  Shape,
  StepUnit,
  Stroke,
  Trace,
  Value,
} from "./types.ts";

/** @internal A passing pointer and streamed samples change the picture, but not what is worth keeping. */
export type Cause = "input" | "passing" | "shape" | "time";
/** @internal A recording in place of the last, or none; streamed samples; or anything else. */
export type Content = "record" | "samples" | "other";

/** One of the machines, running. Bad arguments throw an `Error` and change nothing. */
export class Display {
  readonly type: DisplayType;
  /** @internal Tells the element that shows this display of a call that may have changed it. */
  onChange: ((cause: Cause) => void) | undefined;
  /** @internal Tells it that the machine has been given something else to show. */
  onContent: ((content: Content) => void) | undefined;
  /** @internal Tells it that the machine has panicked. */
  onPanic: ((error: PanicError) => void) | undefined;
  #raw: RawDisplay | undefined;
  #panic: PanicError | undefined;
  #look = PLAIN_LOOK;
  #controlNames: Set<string> | undefined;
  #probeNames: string[] | undefined;
  #marks: readonly Mark[] = [];
  /** What the last `draw` drew on, and with which marks. */
  #drawn: { context: Context; marks: readonly Mark[] } | undefined;

  /** Powers the machine on, with its built-in demonstration. */
  constructor(type: DisplayType);
  /** @internal */
  constructor(raw: RawDisplay);
  constructor(source: DisplayType | RawDisplay) {
    this.#raw = source instanceof RawDisplay ? source : guarded(() => new RawDisplay(check.text("type", source)));
    this.type = this.#raw.name() as DisplayType;
  }

  #call<Result>(call: (raw: RawDisplay) => Result): Result {
    const raw = this.#raw;
    if (this.#panic) throw new PanicError(`this Display has stopped: ${this.#panic.message}`, { cause: this.#panic });
    if (!raw) throw new Error("this Display has been freed");
    try {
      return guarded(() => call(raw));
    } catch (error) {
      if (error instanceof PanicError) {
        // The machine was left half way through a change, so it can be neither used nor freed.
        [this.#raw, this.#panic] = [undefined, error];
        this.onPanic?.(error);
      }
      throw error;
    }
  }

  #change<Result>(cause: Cause, call: (raw: RawDisplay) => Result): Result {
    this.onChange?.(cause);
    return this.#call(call);
  }

  #give(content: Content, cause: Cause, call: (raw: RawDisplay) => void): void {
    this.#change(cause, call);
    this.onContent?.(content);
  }

  get width(): number {
    return this.#call((raw) => raw.width());
  }

  get height(): number {
    return this.#call((raw) => raw.height());
  }

  /** Whether running on would leave the frame as it is. */
  get still(): boolean {
    return this.#call((raw) => raw.still());
  }

  /** A number that changes whenever a control does. */
  get revision(): number {
    return this.#call((raw) => raw.revision());
  }

  /** Runs the circuit for this much emulated time. */
  advance(ms: number): void {
    this.#change("time", (raw) => raw.advance(check.number("ms", ms)));
  }

  /** Like `advance`, for animation: the scope stops between screens, so that its picture never tears. */
  play(ms: number): void {
    this.#change("time", (raw) => raw.play(check.number("ms", ms)));
  }

  /** Runs some clocks, lines or frames. A negative count goes back, exactly. */
  step(unit: StepUnit, count = 1): void {
    this.#change("time", (raw) => raw.step(check.text("unit", unit), check.number("count", count)));
  }

  /** Runs until a probe changes to one of `values`, but for at most `ms`. Returns whether it did. */
  runUntil(probe: string, values: number | number[], ms = 100): boolean {
    const wanted = Float64Array.from([values].flat(), (value) => check.number("a probe's value", value));
    return this.#change("time", (raw) => raw.until(check.text("probe", probe), wanted, check.number("ms", ms)));
  }

  /** The seconds in one clock. */
  get clockS(): number {
    return this.#call((raw) => raw.clock());
  }

  /** Every probe over the last clocks, or over as many as the past reaches. */
  trace(clocks: number): Trace {
    const rows = this.#call((raw) => raw.trace(check.integer("clocks", clocks, LONGEST_TRACE, 1)));
    const names = Object.keys(this.probes());
    const length = rows.length / names.length;
    const column = (index: number): Float64Array =>
      new Float64Array(length).map((_, clock) => rows[clock * names.length + index] ?? 0);
    return {
      length,
      clockS: this.clockS,
      values: Object.fromEntries(names.map((name, index) => [name, column(index)])),
    };
  }

  /** The type, the controls, any program of the user's and any drawing, in a form that is fit for a URL. */
  save(): string {
    return this.#call((raw) => raw.save());
  }

  /** @internal The saved form as it would be with the recording put away, and as it is. */
  savedForms(paused: boolean): { bare: string; whole(): string } {
    return {
      bare: this.#call((raw) => raw.save_without_recording(paused)),
      whole: () => this.#call((raw) => raw.save_whole(paused)),
    };
  }

  /** @internal */
  static wasPaused(saved: string): boolean {
    return guarded(() => RawDisplay.is_paused(saved));
  }

  /** A new display, set up as one that was saved. */
  static restore(saved: string): Display {
    return new Display(guarded(() => RawDisplay.restore(check.text("saved", saved))));
  }

  /** @internal Sets this display up as one that was saved. */
  apply(saved: string): void {
    this.#change("input", (raw) => raw.apply(saved));
  }

  /** @internal Takes over another display's machine, which uses that display up. */
  replaceWith(other: Display): void {
    const machine = other.#call((raw) => raw);
    [other.#raw, this.#drawn] = [undefined, undefined];
    this.#give("record", "input", (raw) => raw.replace(machine));
  }

  /** @internal What the controls and the program do not decide, as the attribute `drawing` holds it. */
  drawing(paused: boolean): string | undefined {
    return this.#call((raw) => raw.drawing(paused));
  }

  /** @internal */
  setDrawing(drawing: string): void {
    this.#give("other", "input", (raw) => raw.set_drawing(drawing));
  }

  /** @internal Whether it shows the very moment of a drawing, which running on would spoil. */
  get posed(): boolean {
    return this.#call((raw) => raw.posed());
  }

  /** @internal Another hold on the recording that it shows, for the caller to free. */
  holdRecording(): Recording | undefined {
    const raw = this.#call((raw) => raw.recording());
    return raw && Recording.ofRaw(raw);
  }

  /** @internal */
  shows(recording: Recording): boolean {
    return this.#call((raw) => raw.shows(rawOf(recording)));
  }

  /** Scope and recorder: the channels of the record that is shown, with any samples that were pushed. */
  channels(): ChannelInfo[] {
    return this.#call((raw) => raw.channels());
  }

  /** RGBA, in rows from the top. Valid until the next call into the module. */
  frame(): Uint8ClampedArray {
    return this.#call((raw) => raw.frame());
  }

  /**
   * Puts the frame at the top left of a canvas, with a figure's lettering. `changesOnly` is quicker, and is for a canvas
   * that still holds what the last call drew.
   */
  draw(context: Context, { changesOnly = false } = {}): void {
    if (typeof context?.putImageData !== "function") check.refuse("context", "a canvas's 2D context", context);
    const marks = this.marks();
    const hasLast = changesOnly && this.#drawn?.context === context && this.#drawn.marks === marks;
    if (this.#call((raw) => raw.put(context as CanvasRenderingContext2D, hasLast)))
      drawMarks(context, marks, this.#look);
    this.#drawn = { context, marks };
  }

  /** @internal Like `draw` for a frame without marks, at half its size as well as its own. */
  drawHalf(half: CanvasRenderingContext2D, whole: CanvasRenderingContext2D, changesOnly: boolean): void {
    const hasLast = changesOnly && this.#drawn?.context === half;
    this.#call((raw) => raw.put_with_half(whole, half, hasLast));
    this.#drawn = { context: half, marks: this.#marks };
  }

  /** What `draw` adds to a figure's frame: labels, legend and cursors. It is the same array until they change. */
  marks(): readonly Mark[] {
    this.#marks = this.#call((raw) => raw.new_marks()) ?? this.#marks;
    return this.#marks;
  }

  /** Where the traces are, in the frame's pixels. */
  plot(): { x: number; y: number; width: number; height: number } {
    const [x = 0, y = 0, width = 0, height = 0] = this.#call((raw) => raw.plot());
    return { x, y, width, height };
  }

  /** The recorder, or the scope as a figure: sets the frame's size, from 240×120 to 3840×2160 pixels. */
  resize(width: number, height: number): void {
    const size = [
      check.integer("width", width, FIGURE.largest[0], FIGURE.smallest[0]),
      check.integer("height", height, FIGURE.largest[1], FIGURE.smallest[1]),
    ] as const;
    this.#change("shape", (raw) => raw.resize(...size));
    this.#drawn = undefined;
  }

  /** The same two: sets any of its pixel ratio, colours and font. */
  setLook(look: Partial<Look>): void {
    const wanted = { ...this.#look, ...look };
    const colours = [
      check.integer("background", wanted.background, 0xffffff),
      check.integer("ink", wanted.ink, 0xffffff),
    ] as const;
    check.text("font", wanted.font);
    this.#change("shape", (raw) => raw.set_look(check.number("pixelRatio", wanted.pixelRatio), ...colours));
    [this.#look, this.#drawn] = [wanted, undefined];
  }

  /** A copy of the circuit's own output. */
  picture(): Picture {
    return this.#call((raw) => raw.picture());
  }

  controls(): Control[] {
    return this.#call((raw) => raw.controls());
  }

  /** @internal */
  control(name: string): Control | undefined {
    return this.controls().find((control) => control.name === name);
  }

  /** @internal */
  hasControl(name: string): boolean {
    this.#controlNames ??= new Set(this.controls().map((control) => control.name));
    return this.#controlNames.has(name);
  }

  get(name: string): Value {
    return this.#call((raw) => raw.read(check.text("name", name)));
  }

  set(name: string, value: Value): void {
    this.#change("input", (raw) => raw.change(check.text("name", name), value));
  }

  /** Turns a control one click up or down. */
  nudge(name: string, up: boolean): void {
    this.#change("input", (raw) => raw.nudge(check.text("name", name), up));
  }

  actions(): Action[] {
    return this.#call((raw) => raw.actions());
  }

  /** Presses one of the buttons that `actions` lists. */
  act(name: string): void {
    this.#give(name === "demo" ? "record" : "other", "input", (raw) => raw.act(check.text("name", name)));
  }

  /** The circuit's internal signals, now. */
  probes(): Record<string, number> {
    this.#probeNames ??= this.probeTable().map(({ name }) => name);
    const values = this.#call((raw) => raw.probe_values());
    return Object.fromEntries(this.#probeNames.map((name, index) => [name, values[index] as number]));
  }

  /** The same signals, each with its width, unit and meaning. */
  probeTable(): Probe[] {
    return this.#call((raw) => raw.probes());
  }

  /** Measurements and other figures, as text. */
  readings(): Reading[] {
    return this.#call((raw) => raw.readings());
  }

  /** Why the frame's pixel at x and y looks as it does. */
  explain(x: number, y: number): string {
    return this.#call((raw) => raw.explain(check.number("x", x), check.number("y", y)));
  }

  /** Where the beam or the drive pulse is now. */
  shapes(): Shape[] {
    return this.#call((raw) => raw.shapes());
  }

  /** Passes on a pointer event, in the frame's pixels. Returns whether there is anything to touch there. */
  pointer(phase: PointerPhase, x: number, y: number): boolean {
    return this.#change(phase === "down" || phase === "up" ? "input" : "passing", (raw) =>
      raw.pointer(check.text("phase", phase), check.number("x", x), check.number("y", y)),
    );
  }

  /** Magnifies about the frame's column x. Returns false if the display cannot zoom. */
  zoom(x: number, factor: number): boolean {
    return this.#change("input", (raw) => raw.zoom(check.number("x", x), check.number("factor", factor)));
  }

  /** Passes on a `KeyboardEvent.key`. Returns whether the display had a use for it. */
  key(key: string): boolean {
    return this.#change("input", (raw) => raw.key(check.text("key", key)));
  }

  /** Scope and recorder: shows a recording. */
  load(recording: Recording): void {
    withOwn(recording, (own) => this.#give("record", "input", (raw) => raw.load(rawOf(own))));
  }

  /** Scope and recorder: shows this stretch of time. */
  view(startS: number, endS: number): void {
    this.#change("input", (raw) => raw.view(check.number("startS", startS), check.number("endS", endS)));
  }

  /** Scope and recorder: the stretch of time that is shown. */
  inView(): { startS: number; endS: number } {
    const [startS = 0, endS = 0] = this.#call((raw) => raw.in_view());
    return { startS, endS };
  }

  /** Scope and recorder: replaces the record and keeps the scales. */
  update(channels: Float32Array[]): void {
    this.#give("samples", "passing", (raw) => raw.update(check.channels(channels)));
  }

  /** Scope and recorder: appends to the record. */
  push(channels: Float32Array[]): void {
    this.#give("samples", "passing", (raw) => raw.push(check.channels(channels)));
  }

  /** @internal Plots the rows that these bytes complete, or without any, all that are left. Returns how many. */
  hear(listener: RawListener, bytes: Uint8Array | undefined, intervalS: number): number {
    const rows = this.#change("passing", (raw) => raw.hear(listener, bytes, intervalS));
    if (rows > 0) this.onContent?.("samples");
    return rows;
  }

  /** Scope: the selected channel's figures, over the view. */
  measure(): Measurements {
    return this.#call((raw) => raw.measure());
  }

  /** Scope and recorder: the samples in view, as CSV that `Recording.read` reads back. */
  toCsv(): string {
    return this.#call((raw) => raw.csv());
  }

  /**
   * Dots and starburst: runs assembly, Intel HEX or a listing, from `entry` or else its lowest address.
   * Bytes that are not text are a raw image, which is placed at `entry` or 0.
   */
  loadProgram(program: string | Uint8Array, entry?: number): void {
    const address = entry === undefined ? undefined : check.integer("entry", entry, I8008.memory - 1);
    this.#give("other", "input", (raw) => raw.run(sourceOf(program, address), address));
  }

  /** Loads a program beside what is loaded, and starts again from the same entry. `address` places a raw image. */
  addProgram(program: string | Uint8Array, address?: number): void {
    const texts = [this.program?.text ?? "", sourceOf(program, address)];
    try {
      this.loadProgram(sideBySide(texts), this.program?.entry);
    } catch (error) {
      throw error instanceof InputError ? blame(texts, error)[1] : error;
    }
  }

  /** Dots and starburst: a copy of the 8008's memory. */
  memory(): Uint8Array {
    return this.#call((raw) => raw.memory());
  }

  /** What the program has sent to a port that nothing is wired to, without bit 7. */
  printed(port: number): string {
    return this.#call((raw) => raw.printed(check.integer("port", port, I8008.lastOutputPort, I8008.firstOutputPort)));
  }

  /** The address and bytes of each line of the program, and its labels; undefined where there is no processor. */
  listing(): Listing | undefined {
    return this.#call((raw) => raw.listing());
  }

  /** @internal The control `dialect` as it was when the program last assembled. */
  get programDialect(): string | undefined {
    return this.#call((raw) => raw.program_dialect());
  }

  /** Dots and starburst: sends a byte to a port, as the 8008 would. */
  out(port: number, byte: number): void {
    this.#change("input", (raw) =>
      raw.out(
        check.integer("port", port, I8008.lastOutputPort, I8008.firstOutputPort),
        check.integer("byte", byte, 255),
      ),
    );
  }

  /** The program that is loaded; undefined where there is no processor. */
  get program(): Program | undefined {
    return this.#call((raw) => raw.program());
  }

  /** The programs that come with this display. The first is its demonstration. */
  examples(): Example[] {
    return this.#call((raw) => raw.examples());
  }

  /** Dots and starburst: the next instructions from the PC, in Intel's mnemonics of 1972 or its later ones. */
  disassemble(count = 8, mnemonics: "1972" | "later" = "1972"): Instruction[] {
    if (mnemonics !== "1972" && mnemonics !== "later") check.refuse("mnemonics", '"1972" or "later"', mnemonics);
    return this.#call((raw) => raw.disassemble(check.integer("count", count, I8008.memory), mnemonics === "later"));
  }

  /** Starburst: each lit step since the last home. */
  strokes(): Stroke[] {
    return this.#call((raw) => raw.strokes());
  }

  /** Plasma: turns a cell on or off, and runs the few cycles that this takes. */
  write(x: number, y: number, on: boolean): void {
    this.#change("input", (raw) =>
      raw.write(check.integer("x", x, PLASMA.side - 1), check.integer("y", y, PLASMA.side - 1), check.flag("on", on)),
    );
  }

  /** Plasma: each cell's light pulses in the last three sustain cycles, in rows from the top. */
  light(): Uint8Array {
    return this.#call((raw) => raw.light());
  }

  /** Plasma: what one schedule does, in the watched cell's place, to a cell that is on or off. */
  waveform(on: boolean): CellSample[] {
    return this.#call((raw) => raw.waveform(check.flag("on", on)));
  }

  /** Recorder: winds the strip so that this time is being written. */
  seek(timeS: number): void {
    this.#change("input", (raw) => raw.seek(check.number("timeS", timeS)));
  }

  /** Recorder: the sweeps under the pointer, or else around the steepest step in view. */
  magnify(): MagnifiedSweep[] {
    return this.#call((raw) => raw.magnify());
  }

  /** Releases the machine's memory. */
  free(): void {
    this.#raw?.free();
    this.#raw = undefined;
  }

  /** Whether `free` has been called, or a panic has ended the machine. */
  get freed(): boolean {
    return !this.#raw;
  }
}
