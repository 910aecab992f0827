import type { ChannelInfo } from "../api/types.ts";
import { messageOf } from "../api/wasm.ts";
import { button, group, html, row, setText } from "../ui/dom.ts";
import { formatQuantity, parseInterval } from "../ui/quantities.ts";
import type { Bench, Opened, Tool } from "../ui/tool.ts";

/** The channel list is for finding one's way, so a long one is cut short. */
const LISTED_CHANNELS = 256;

export function openButton(bench: Bench, label: string, primary = true): HTMLElement[] {
  const picker = html("input", { type: "file", multiple: true, hidden: true, "aria-label": label });
  picker.addEventListener("change", () => {
    bench.openChosen([...(picker.files ?? [])]);
    picker.value = "";
  });
  return [button(label, () => picker.click(), { class: primary && "primary" }), picker];
}

/** Lets the user overrule what the reader assumed. */
function correctionForm(bench: Bench, { recording }: Opened): HTMLElement {
  const [first] = recording.channels;
  const mean = first ? (first.intervalS ?? (first.endS - first.startS) / (first.length - 1)) : 1;
  const interval = html("input", { type: "text", value: formatQuantity(mean, "s"), name: "interval" });
  const unit = html("input", { type: "text", value: first?.unit ?? "", name: "unit", maxlength: 24 });
  const problem = html("p", { class: "problem", role: "alert" });
  const form = html(
    "form",
    {},
    row("Sample interval", interval),
    row("Unit of values", unit),
    problem,
    html("button", { part: "button" }, "Apply"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const edited = (input: HTMLInputElement): string | undefined =>
      input.value === input.defaultValue ? undefined : input.value.trim();
    const typed = edited(interval);
    try {
      bench.correct({ intervalS: typed === undefined ? undefined : parseInterval(typed), unit: edited(unit) });
    } catch (error) {
      setText(problem, messageOf(error));
    }
  });
  return group("Correct the interval or unit", recording.warnings.length > 0, form);
}

function heading(name: string, channels: ChannelInfo[]): HTMLElement {
  const samples = channels.reduce((most, channel) => Math.max(most, channel.length), 0).toLocaleString("en");
  return html("p", {}, html("strong", {}, name), `: ${samples} samples a channel`);
}

function summary(bench: Bench, opened: Opened): HTMLElement[] {
  const { channels, warnings } = opened.recording;
  const names = channels
    .slice(0, LISTED_CHANNELS)
    .map(({ name, unit }) => html("li", {}, name || "unnamed", unit && ` (${unit})`));
  return [
    heading(opened.name, channels),
    ...warnings.map((warning) => html("p", { class: "warning", part: "warning" }, warning)),
    group(channels.length === 1 ? "1 channel" : `${channels.length} channels`, false, html("ol", {}, ...names)),
    correctionForm(bench, opened),
  ];
}

/** Opening a recording, and the record that is on the screen. */
export function fileTool(bench: Bench): Tool {
  const details = html("div", { class: "opened", role: "status" });
  const buttons = html("div", { class: "buttons" }, ...openButton(bench, "Open a file…"));
  const invitation = html("p", { class: "note" }, "Or drop one on the screen. It never leaves your machine.");
  let shown: Opened | undefined;
  const sync = (): void => {
    if (shown && shown === bench.shownFile) return;
    shown = bench.shownFile;
    const channels = shown ? [] : bench.display.channels();
    // A count that grows is not to be read aloud again and again.
    details.ariaLive = channels.length > 0 ? "off" : "polite";
    if (shown) details.replaceChildren(...summary(bench, shown));
    else if (channels.length > 0) details.replaceChildren(heading(bench.streamName, channels));
    else if (!invitation.parentNode) details.replaceChildren(invitation);
  };
  sync();
  return { root: html("div", {}, buttons, details), leading: true, sync };
}
