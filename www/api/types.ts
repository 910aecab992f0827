import type { DISPLAY_TYPES } from "../../build/generated/facts.ts";
import type * as generated from "../../build/generated/types.ts";

export type {
  Action,
  CellSample,
  Control,
  DecimalMark,
  Example,
  GlyphMove,
  Instruction,
  Label,
  ListedLine,
  Listing,
  MagnifiedSweep,
  Mark,
  Measurements,
  Picture,
  Probe,
  Program,
  Reading,
  Separator,
  Shape,
  Spectrum,
  Stroke,
  Value,
} from "../../build/generated/types.ts";

export type DisplayType = (typeof DISPLAY_TYPES)[number];
export type StepUnit = "clock" | "line" | "frame" | "instruction";
export type PointerPhase = "down" | "move" | "up" | "leave";
export type Annotation = Readonly<generated.Annotation>;
export type Table = Readonly<generated.Table>;
export type ChannelInfo = Readonly<generated.ChannelInfo>;

/** The page that a figure stands in. Colours are `0xRRGGBB`. */
export interface Look {
  /** Pixels of the frame in a CSS pixel. */
  pixelRatio: number;
  background: number;
  ink: number;
  /** A CSS font family. */
  font: string;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** Every probe at each of the last clocks. The last value is the present one. */
export interface Trace {
  /** How many clocks. */
  length: number;
  clockS: number;
  values: Record<string, Float64Array>;
}
