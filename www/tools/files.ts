import type { ChannelInfo } from "../api/types.ts";
import { messageOf } from "../api/wasm.ts";
import { button, group, html, row, saveFile, setText } from "../ui/dom.ts";
import { formatQuantity, parseQuantity } from "../ui/quantities.ts";
import type { Bench, Opened, Tool } from "../ui/tool.ts";
import { correctionForm } from "./corrections.ts";

/** The channel list is for finding one's way, so a long one is cut short. */
const LISTED_CHANNELS = 256;

/** A hidden file input, and what opens it, to show files alone or beside the recording. */
export function filePicker(bench: Bench, label: string): [HTMLElement, (add: boolean) => void] {
  const picker = html("input", { type: "file", multiple: true, hidden: true, "aria-label": label });
  let adds = false;
  picker.addEventListener("change", () => {
    bench.openChosen([...(picker.files ?? [])], adds);
    [picker.value, adds] = ["", false];
  });
  const pick = (add: boolean): void => {
    adds = add;
    picker.click();
  };
  return [picker, pick];
}

function heading(name: string, channels: ChannelInfo[]): HTMLElement {
  const most = channels.reduce((most, channel) => Math.max(most, channel.length), 0);
  const samples = (channels.some(({ length }) => length < most) ? "up to " : "") + most.toLocaleString("en");
  return html("p", {}, html("strong", {}, name), `: ${samples} samples a channel`);
}

/** A field for each file's offset in time, which moves all of its channels that are shown. */
function offsetForm({ display }: Bench, { recording: { channels } }: Opened): HTMLElement[] {
  const files = new Set(channels.flatMap(({ file }) => file ?? []));
  if (display.type !== "scope" || files.size < 2) return [];
  const problem = html("p", { class: "problem", role: "alert" });
  const delays = (file: string): string[] =>
    display
      .controls()
      .filter(({ name }) => /^ch\d-source$/.test(name) && channels[Number(display.get(name)) - 1]?.file === file)
      .map(({ name }) => name.replace("source", "delay"));
  const fields = [...files].slice(0, 8).map((file) => {
    const input = html("input", { type: "text", class: "offset" });
    const show = (): void => {
      const [first] = delays(file);
      input.value = formatQuantity(first ? Number(display.get(first)) : 0, "s");
    };
    input.addEventListener("change", () => {
      const seconds = parseQuantity(input.value, "s");
      const isSound = Math.abs(seconds) <= 1e18;
      setText(problem, isSound ? "" : `"${input.value}" is not a time; write it like -2.5 ms`);
      if (isSound) for (const name of delays(file)) display.set(name, seconds);
    });
    queueMicrotask(() => display.freed || show());
    return row(file, input);
  });
  return [group("Time offset of each file", true, ...fields, problem)];
}

function exportButton({ display }: Bench, problem: HTMLElement): HTMLElement {
  const save = (): void => {
    try {
      // The mark tells a spreadsheet that this is UTF-8.
      saveFile("flyback.csv", new Blob(["\ufeff", display.toCsv()], { type: "text/csv" }));
      setText(problem, "");
    } catch (error) {
      setText(problem, messageOf(error));
    }
  };
  return button("Export CSV", save, { title: "The samples in view" });
}

function summary(bench: Bench, opened: Opened): HTMLElement[] {
  const { channels, warnings } = opened.recording;
  const names = channels
    .slice(0, LISTED_CHANNELS)
    .map(({ name, unit }) => html("li", {}, name || "unnamed", unit && ` (${unit})`));
  return [
    heading(opened.name, channels),
    // Above the warnings, whose number changes with each choice.
    correctionForm(bench, opened),
    ...warnings.map((warning) => html("p", { class: "warning", part: "warning" }, warning)),
    group(channels.length === 1 ? "1 channel" : `${channels.length} channels`, false, html("ol", {}, ...names)),
    ...offsetForm(bench, opened),
  ];
}

/** Opening a recording, and the record that is on the screen. */
export function fileTool(bench: Bench): Tool {
  const details = html("div", { class: "opened", role: "status" });
  const problem = html("p", { class: "problem", role: "alert" });
  const [picker, pick] = filePicker(bench, "Open a file…");
  const open = button("Open a file…", () => pick(false), { class: "primary" });
  const add = button("Add a file…", () => pick(true), { hidden: true, title: "Shows it beside this recording" });
  const buttons = html("div", { class: "buttons" }, open, add, exportButton(bench, problem), picker);
  const invitation = html("p", { class: "note" }, "Or drop one on the screen. It never leaves your machine.");
  let shown: Opened | undefined;
  const sync = (): void => {
    if (shown && shown === bench.shownFile) return;
    shown = bench.shownFile;
    add.hidden = !shown;
    const channels = shown ? [] : bench.display.channels();
    // A count that grows is not to be read aloud again and again.
    details.ariaLive = channels.length > 0 ? "off" : "polite";
    if (shown) details.replaceChildren(...summary(bench, shown));
    else if (channels.length > 0) details.replaceChildren(heading(bench.streamName, channels));
    else if (!invitation.parentNode) details.replaceChildren(invitation);
  };
  sync();
  return { root: html("div", {}, buttons, problem, details), place: "first", sync };
}
