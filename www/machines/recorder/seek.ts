import { html, row, setText } from "../../ui/dom.ts";
import { formatClockTime, parseClockTime, parseQuantity } from "../../ui/quantities.ts";
import type { Bench, Tool } from "../../ui/tool.ts";

/** Winds the recorder's strip through an opened recording. */
export function seekTool(bench: Bench): Tool {
  const { display } = bench;
  const slider = html("input", { type: "range", step: "any", name: "seek" });
  const field = html("input", { type: "text", name: "go-to", autocomplete: "off" });
  const problem = html("p", { class: "problem", role: "alert" });
  slider.addEventListener("input", () => display.seek(slider.valueAsNumber));
  field.addEventListener("change", () => {
    const [text, first, last] = [field.value.trim(), Number(slider.min), Number(slider.max)];
    const seconds = text.includes(":") ? parseClockTime(text) : parseQuantity(text, "s");
    // Times since 1970 are shown from the record's start.
    const time = Math.abs(first) > 1e8 ? first + seconds : seconds;
    const isInside = time >= Math.min(first, 0) && time <= last;
    setText(problem, isInside || !text ? "" : `"${text}" is not a time in this record, which is ${length} long.`);
    if (!isInside) return;
    display.set("run", false);
    display.set("start", time);
  });
  const root = html("div", {}, row("Go to time", field), problem, row("Place in the record", slider));
  let length = "";
  const sync = (): void => {
    const channels = bench.shownFile?.recording.channels ?? display.channels();
    root.hidden = channels.length === 0;
    if (root.hidden) return;
    slider.min = String(Math.min(...channels.map(({ startS }) => startS)));
    slider.max = String(Math.max(...channels.map(({ endS }) => endS)));
    slider.value = String(display.probes().time);
    length = formatClockTime(Math.round(Number(slider.max) - Number(slider.min)));
    field.placeholder = `up to ${length}`;
  };
  sync();
  return { root, place: "first", sync };
}
