import type { DisplayType } from "../api/types.ts";

/** What the element must know of a display before the module has loaded. */
export interface Kind {
  width: number;
  height: number;
  /** What `src`, inline text and dropped files hold. */
  takes: "recording" | "program" | "text";
  /** Emulated milliseconds that a paused display is run for, so that a change shows. */
  settleMs: number;
  zooms: boolean;
  alt: string;
  hint: string;
}

export const KINDS: Partial<Record<DisplayType, Kind>> = {
  scope: {
    width: 552,
    height: 704,
    takes: "recording",
    settleMs: 1000 / 60,
    zooms: true,
    alt: "An oscilloscope screen with up to eight coloured waveforms",
    hint: "Drag to pan. Click, then scroll or press + and − to zoom.",
  },
};

export function kindOf(type: string): Kind {
  return (Object.hasOwn(KINDS, type) && KINDS[type as DisplayType]) || (KINDS.scope as Kind);
}
