// What the reader of a tour moves.

import type { Display } from "../api/display.ts";
import type { Control, Value } from "../api/types.ts";
import { messageOf } from "../api/wasm.ts";
import { button, html, setAttributes, setText } from "../ui/dom.ts";
import { formatQuantity } from "../ui/quantities.ts";
import type { Live } from "./step.ts";

/** A logarithmic slider has this many positions. */
const POSITIONS = 200;

export interface Setting<Kind> {
  get(): Kind;
  set(value: Kind): void;
}

/** A value of the step's own. `changed` is called after it is set. */
export function setting<Kind>(value: Kind, changed: (value: Kind) => void = () => {}): Setting<Kind> {
  return {
    get: () => value,
    set(next) {
      value = next;
      changed(next);
    },
  };
}

/** One of the machine's controls. */
export function control<Kind extends Value>(display: Display, name: string): Setting<Kind> {
  return { get: () => display.get(name) as Kind, set: (value) => display.set(name, value) };
}

export function describeControl(display: Display, name: string): Control {
  return display.control(name) as Control;
}

export interface Range {
  min: number;
  max: number;
  /** Without it, the slider is logarithmic. */
  step?: number;
  format?(value: number): string;
  /** The colour that the value has in the figure. */
  tint?: "a" | "b";
}

export function slider(label: string, value: Setting<number>, { min, max, step, format = String, tint }: Range): Live {
  const input = html("input", step ? { type: "range", min, max, step } : { type: "range", min: 0, max: POSITIONS });
  const output = html("span", { class: "value", "aria-hidden": "true" });
  const valueAt = (position: number): number => (step ? position : min * (max / min) ** (position / POSITIONS));
  const positionOf = (value: number): number =>
    step ? value : (POSITIONS * Math.log(value / min)) / Math.log(max / min);
  let shown: number | undefined;
  input.addEventListener("input", () => value.set(Math.min(valueAt(input.valueAsNumber), max)));
  const sync = (): void => {
    if (shown === value.get()) return;
    shown = value.get();
    input.valueAsNumber = positionOf(shown);
    setText(output, format(shown));
    setAttributes(input, { "aria-valuetext": output.textContent });
  };
  return { root: html("label", { class: `knob ${tint ?? ""}` }, html("span", {}, label), input, output), sync };
}

/** Slides through a list of values. */
export function listSlider(
  label: string,
  value: Setting<number>,
  values: number[],
  format = String as Range["format"],
): Live {
  const index = { get: () => values.indexOf(value.get()), set: (at: number) => value.set(values[at] ?? 0) };
  return slider(label, index, {
    min: 0,
    max: values.length - 1,
    step: 1,
    format: (at) => format?.(values[at] ?? 0) ?? "",
  });
}

export const inUnit = (unit: string) => (value: number) => formatQuantity(value, unit, 3);
export const asCount = (value: number): string => Math.round(value).toLocaleString("en");

function buttonRow(label: string, buttons: HTMLElement[], kind = ""): HTMLElement {
  const row = html("div", { class: `options ${kind}` }, ...buttons);
  return html("div", { class: "knob", role: "group", "aria-label": label }, html("span", {}, label), row);
}

/** One of a few values, each under the word for it. */
export function choice<Kind>(label: string, value: Setting<Kind>, options: Record<string, Kind>): Live {
  const entries = Object.entries(options);
  const buttons = entries.map(([word, option]) => button(word, () => value.set(option)));
  const sync = (): void => {
    const chosen = value.get();
    for (const [index, part] of buttons.entries()) {
      const pressed = String(entries[index]?.[1] === chosen);
      if (part.ariaPressed !== pressed) part.ariaPressed = pressed;
    }
  };
  return { root: buttonRow(label, buttons), sync };
}

export const onOff = (label: string, value: Setting<boolean>): Live => choice(label, value, { On: true, Off: false });

export function actions(label: string, presses: Record<string, () => void>): Live {
  const buttons = Object.entries(presses).map(([word, press]) => button(word, press));
  return { root: buttonRow(label, buttons), sync() {} };
}

/** A button for each bit of a number, from bit 0 up. */
export function bitSwitches(label: string, value: Setting<number>, count: number): Live {
  const buttons = Array.from({ length: count }, (_, bit) => button("", () => value.set(value.get() ^ (1 << bit))));
  const sync = (): void => {
    for (const [bit, part] of buttons.entries()) {
      const digit = String((value.get() >> bit) & 1);
      if (part.textContent === digit) continue;
      Object.assign(part, {
        textContent: digit,
        ariaLabel: `Bit ${bit}: ${digit}`,
        ariaPressed: String(digit === "1"),
      });
    }
  };
  return { root: buttonRow(label, buttons, "digits"), sync };
}

export function textField(label: string, value: Setting<string>, longest: number): Live {
  const input = html("input", { type: "text", maxlength: longest, value: value.get(), spellcheck: "false" });
  input.addEventListener("input", () => {
    try {
      value.set(input.value);
      input.setCustomValidity("");
    } catch (error) {
      input.setCustomValidity(messageOf(error));
      input.reportValidity();
    }
  });
  return { root: html("label", { class: "knob" }, html("span", {}, label), input), sync() {} };
}
