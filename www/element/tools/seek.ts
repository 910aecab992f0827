import { html, row } from "../dom.ts";
import type { Session } from "../session.ts";
import type { Tool } from "./index.ts";

/** Winds the recorder's strip through an opened recording. */
export function seekTool(session: Session): Tool {
  const slider = html("input", { type: "range", step: "any", name: "seek" });
  slider.addEventListener("input", () => session.display.seek(slider.valueAsNumber));
  const root = row("Place in the record", slider);
  const sync = (): void => {
    const channels = session.opened?.recording.channels ?? [];
    root.hidden = channels.length === 0;
    if (root.hidden) return;
    slider.min = String(Math.min(...channels.map(({ startS }) => startS)));
    slider.max = String(Math.max(...channels.map(({ endS }) => endS)));
    slider.value = String(session.display.probes().time);
  };
  sync();
  return { root, leading: true, sync };
}
