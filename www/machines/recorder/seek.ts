import { html, row } from "../../ui/dom.ts";
import type { Bench, Tool } from "../../ui/tool.ts";

/** Winds the recorder's strip through an opened recording. */
export function seekTool(bench: Bench): Tool {
  const slider = html("input", { type: "range", step: "any", name: "seek" });
  slider.addEventListener("input", () => bench.display.seek(slider.valueAsNumber));
  const root = row("Place in the record", slider);
  const sync = (): void => {
    const channels = bench.shownFile?.recording.channels ?? bench.display.channels();
    root.hidden = channels.length === 0;
    if (root.hidden) return;
    slider.min = String(Math.min(...channels.map(({ startS }) => startS)));
    slider.max = String(Math.max(...channels.map(({ endS }) => endS)));
    slider.value = String(bench.display.probes().time);
  };
  sync();
  return { root, leading: true, sync };
}
