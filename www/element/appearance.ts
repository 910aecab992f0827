// What an element's frame around the picture says: before its machine has loaded, and after.

import type { Display } from "../api/display.ts";
import type { ChannelInfo } from "../api/types.ts";
import { kindOf } from "../machines/index.ts";
import { formatDuration } from "../ui/quantities.ts";
import { settingsOf } from "./bar.ts";
import { inlineText } from "./sources.ts";
import type { ViewState } from "./view.ts";

const FIGURE_HINTS = { hint: "Drag to zoom, and double-click to fit.", touchHint: "Drag to pan, and pinch to zoom." };
const CALIPER_HINTS = {
  hint: "Drag a leg or the bar. The keys , and . march them; m repeats their span.",
  touchHint: "Drag a leg or the bar.",
};
/** The text alternative names no more channels than these. */
const NAMED_CHANNELS = 12;

const hintOf = ({ hint, touchHint }: typeof FIGURE_HINTS): string =>
  matchMedia("(pointer: coarse)").matches ? touchHint : hint;

export function stateBeforeLoad(host: HTMLElement & { type: string }): ViewState {
  const kind = kindOf(host.type);
  const { alt, hasFaces } = kind;
  const isFigure = hasFaces && host.getAttribute("face") === "figure";
  const isLive = !host.hasAttribute("src") && !inlineText(host);
  return {
    showing: false,
    alt,
    hint: hintOf(isFigure ? FIGURE_HINTS : kind),
    isTouchable: true,
    face: hasFaces && (isFigure ? "figure" : "instrument"),
    isLive,
    strips: 0,
  };
}

function describeRecord(name: string, channels: ChannelInfo[]): string {
  const names = channels
    .slice(0, NAMED_CHANNELS)
    .map(({ name, unit }, index) => `${name || `channel ${index + 1}`}${unit && ` in ${unit}`}`);
  const more = channels.length > NAMED_CHANNELS ? ` and ${channels.length - NAMED_CHANNELS} more` : "";
  const seconds = Math.max(...channels.map(({ endS }) => endS)) - Math.min(...channels.map(({ startS }) => startS));
  return `A plot of ${name}: ${names.join(", ")}${more}, over ${formatDuration(seconds)}`;
}

/** What a session knows of its record. */
export interface Shown {
  veiled: boolean;
  /** The screen takes the pointer and the keys, as it does outside a tour. */
  isTouchable: boolean;
  /** Undefined while the machine shows its own generators. */
  record: { name: string; channels: ChannelInfo[]; isStreamed: boolean } | undefined;
}

export function stateOf(
  host: HTMLElement & { type: string; paused: boolean },
  display: Display,
  { veiled, record, isTouchable }: Shown,
): ViewState {
  const kind = kindOf(display.type);
  const { alt, hasFaces, isPaper } = kind;
  const face = hasFaces && (display.get("face") as "figure" | "instrument");
  const hint = hintOf(face === "figure" ? FIGURE_HINTS : isPaper && display.get("calipers") ? CALIPER_HINTS : kind);
  return {
    showing: !veiled,
    alt: record ? describeRecord(record.name, record.channels) : alt,
    hint: isTouchable ? hint : host.paused ? "This step waits for Play." : "",
    isTouchable,
    face,
    isLive: veiled ? stateBeforeLoad(host).isLive : !record || record.isStreamed,
    settings: settingsOf(display),
    strips: display.type === "recorder" ? (display.probes().channels ?? 0) : 0,
  };
}
