import type { DisplayType } from "../api/types.ts";

/** What the element must know of a display before the module has loaded. */
export interface Kind {
  width: number;
  height: number;
  /** What `src`, inline text and dropped files hold. */
  takes: "recording" | "program" | "text";
  /** Emulated milliseconds that a paused display is run for: at first, and so that a change shows. */
  firstMs: number;
  settleMs: number;
  zooms: boolean;
  alt: string;
  hint: string;
  /** The group of controls that a newcomer needs, which the panel shows open and first. */
  leading: string;
}

const KINDS: Record<DisplayType, Kind> = {
  scope: {
    width: 552,
    height: 704,
    takes: "recording",
    firstMs: 1000 / 60,
    settleMs: 1000 / 60,
    zooms: true,
    alt: "An oscilloscope screen with up to eight coloured waveforms",
    hint: "Drag to pan. Click, then scroll or press + and − to zoom.",
    leading: "Time",
  },
  dots: {
    width: 576,
    height: 576,
    takes: "program",
    firstMs: 4000,
    settleMs: 200,
    zooms: false,
    alt: "An oscilloscope screen with a picture made of 64 by 64 glowing dots",
    hint: "Drag on the screen to draw, or use the arrow keys.",
    leading: "Processor",
  },
  starburst: {
    width: 576,
    height: 576,
    takes: "program",
    firstMs: 400,
    settleMs: 200,
    zooms: false,
    alt: "An oscilloscope screen with text drawn in glowing straight strokes",
    hint: "Click the screen and type.",
    leading: "Text",
  },
  plasma: {
    width: 1024,
    height: 1024,
    takes: "text",
    firstMs: 100,
    settleMs: 100,
    zooms: false,
    alt: "An orange plasma panel with text, a plot of ripples and a cursor",
    hint: "Point, touch or use the arrow keys. Click and type.",
    leading: "Cursor",
  },
  recorder: {
    width: 1075,
    height: 537,
    takes: "recording",
    firstMs: 8000,
    settleMs: 0,
    zooms: false,
    alt: "An electrocardiogram on a moving strip of ruled paper",
    hint: "Drag, or use ← and →, to wind the strip. This is not a medical device.",
    leading: "Recorder",
  },
};

export function kindOf(type: string): Kind {
  return Object.hasOwn(KINDS, type) ? KINDS[type as DisplayType] : KINDS.scope;
}
