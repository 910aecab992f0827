export type DisplayType = "scope" | "dots" | "starburst" | "plasma" | "recorder";
export type StepUnit = "clock" | "line" | "frame" | "instruction";
export type PointerPhase = "down" | "move" | "up" | "leave";
export type Value = number | boolean | string;

/** One knob or switch of a display. */
export interface Control {
  name: string;
  /** A `scale` is a number that is turned in steps of 1, 2 and 5. */
  kind: "switch" | "number" | "integer" | "scale" | "choice" | "text";
  label: string;
  group: string;
  help: string;
  unit: string;
  /** What it may be set to, in words. */
  allowed: string;
  default: Value;
  min?: number;
  /** For text, the most characters. */
  max?: number;
  /** A slider's step; 0 where a slider would be of no use. */
  step?: number;
  options?: (string | number)[];
}

/** A button that does something once. */
export interface Action {
  name: string;
  label: string;
  help: string;
}

/** A signal inside a circuit. */
export interface Probe {
  name: string;
  /** How many wires it has; 0 for a voltage or other quantity. */
  bits: number;
  unit: string;
  help: string;
  value: number;
}

/** A figure for the person watching. */
export interface Reading {
  name: string;
  value: string;
}

/** The circuit's own output, a byte to a pixel, in rows from the top. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** A place in the frame: the beam, a driven line, or what this refresh has not reached. */
export interface Shape {
  kind: "beam" | "blanked" | "pulse" | "ahead";
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface ChannelInfo {
  readonly name: string;
  readonly unit: string;
  readonly length: number;
  readonly startS: number;
  /** Null where the time step really varies. */
  readonly intervalS: number | null;
  /** The time of the last sample. */
  readonly endS: number;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A lit step of the starburst's beam, in cell units, with y up from its line's baseline. */
export interface Stroke {
  line: number;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** One of the 22 steps of a character, with the segment bit that lights it, if any does. */
export interface GlyphMove extends Omit<Stroke, "line"> {
  lit: boolean;
  bit: number | null;
}

/** One clock in a plasma cell. Voltages are in multiples of the designed sustain voltage. */
export interface CellSample {
  applied: number;
  /** Before any discharge. */
  gas: number;
  /** After any discharge. */
  wall: number;
  light: boolean;
}

/** One sweep of the recorder, under its magnifier. */
export interface MagnifiedSweep {
  lane: number;
  /** Its place among that lane's sweeps in view. */
  sweep: number;
  /** The word stored for it, if it is the first of a step. */
  word: number | null;
  /** The counts at which the beam turns on and off. */
  lit: [number, number] | null;
}

/** Every probe at each of the last clocks. The last value is the present one. */
export interface Trace {
  /** How many clocks. */
  length: number;
  clockS: number;
  values: Record<string, Float64Array>;
}
