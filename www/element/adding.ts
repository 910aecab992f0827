// What a display keeps when a file is added to the recording that it shows.

import type { Display } from "../api/display.ts";
import type { Recording } from "../api/recording.ts";

/**
 * Returns what puts them back once `recording` has been loaded. Annotations leave everything as it is. More
 * channels need new scales, but keep their offsets, the measured channel, the cursors, and a view that had been zoomed.
 */
export function keepOnAdding(display: Display, recording: Recording): () => void {
  const before = display.channels();
  const isSame = recording.channels.length === before.length;
  const { startS, endS } = display.inView();
  const wasWhole = before.every((channel) => channel.startS >= startS && channel.endS <= endS + 1e-6 * (endS - startS));
  const kept = display
    .controls()
    .filter(({ name }) => isSame || /-delay$|^(cursor|caliper|level-)/.test(name))
    .map(({ name }) => [name, display.get(name)] as const);
  const traces = display.control("selected")?.max;
  const selected = traces && display.get("selected");
  // The derived channel comes after all the others.
  const isDerived = selected === before.length + 1;
  return () => {
    if (selected) display.set("selected", isDerived ? Math.min(recording.channels.length + 1, traces) : selected);
    const whole = display.inView();
    if (!isSame) display.view(startS, endS);
    for (const [name, value] of kept) display.set(name, value);
    if (!isSame && wasWhole) display.view(whole.startS, whole.endS);
  };
}
