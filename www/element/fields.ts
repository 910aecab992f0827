// One form field for each kind of control.

import type { Display } from "../api/display.ts";
import type { Control, Value } from "../api/types.ts";
import { messageOf } from "../api/wasm.ts";
import { button, html, select, setAttributes, setText } from "../ui/dom.ts";
import { formatQuantity, parseValue } from "../ui/quantities.ts";

/** With fewer or more positions than these, a number is better typed or stepped. */
const FEWEST_SLIDER_STEPS = 10;
const MOST_SLIDER_STEPS = 1000;

export interface Field {
  root: HTMLElement;
  /** Shows the control's present value. */
  sync(): void;
}

interface Widget {
  input: HTMLElement;
  nodes: HTMLElement[];
  show(value: Value): void;
}

type Commit = (value: Value) => void;

function checkbox(commit: Commit): Widget {
  const input = html("input", { type: "checkbox", role: "switch" });
  input.addEventListener("change", () => commit(input.checked));
  return { input, nodes: [input], show: (value) => Object.assign(input, { checked: value }) };
}

function menu({ options = [], unit }: Control, commit: Commit): Widget {
  const input = select(options.map((option) => `${option} ${unit}`.trim()));
  input.addEventListener("change", () => commit(options[input.selectedIndex] ?? ""));
  return {
    input,
    nodes: [input],
    show: (value) => Object.assign(input, { selectedIndex: options.indexOf(value as string) }),
  };
}

function textArea(control: Control, commit: Commit): Widget {
  const input = html("textarea", {
    rows: String(control.default).includes("\n") ? 5 : 1,
    spellcheck: "false",
    placeholder: control.help,
  });
  input.addEventListener("input", () => commit(input.value));
  return { input, nodes: [input], show: (value) => input.value === value || Object.assign(input, { value }) };
}

function slider({ min, max, step, unit }: Control, commit: Commit): Widget {
  const input = html("input", { type: "range", min, max, step });
  const output = html("span", { class: "value" });
  input.addEventListener("input", () => commit(input.valueAsNumber));
  const show = (value: Value): void => {
    input.value = String(value);
    setText(output, formatQuantity(Number(value), unit, 4));
    setAttributes(input, { "aria-valuetext": output.textContent });
  };
  return { input, nodes: [input, output], show };
}

function stepper(control: Control, commit: Commit, nudge: (up: boolean) => void): Widget {
  const input = html("input", { type: "text", spellcheck: "false", autocomplete: "off" });
  let editing = false;
  input.addEventListener("input", () => {
    editing = true;
  });
  input.addEventListener("change", () => {
    editing = false;
    commit(parseValue(control, input.value));
  });
  const arrow = (sign: string, up: boolean): HTMLElement =>
    button(sign, () => nudge(up), {
      class: "nudge",
      "aria-label": `${up ? "Raise" : "Lower"} ${control.label.toLowerCase()}`,
    });
  const nodes = control.kind === "number" && !control.step ? [input] : [arrow("−", false), input, arrow("+", true)];
  return {
    input,
    nodes,
    show(value) {
      const text = formatQuantity(Number(value), control.unit);
      if (!editing && input.value !== text) input.value = text;
    },
  };
}

export function createField(display: Display, control: Control): Field {
  const { name, kind, min = 0, max = 0, step = 0 } = control;
  const problem = html("p", { class: "problem", role: "alert" });
  // What was typed stays in the field until it is put right or the control is changed another way.
  let refusedAt: Value | undefined;
  const commit = (value: Value): void => {
    try {
      display.set(name, value);
      refusedAt = undefined;
      sync();
    } catch (error) {
      refusedAt = display.get(name);
      setText(problem, messageOf(error));
    }
  };
  const slides = step > 0 && (max - min) / step <= MOST_SLIDER_STEPS && (max - min) / step >= FEWEST_SLIDER_STEPS;
  const widgets: Partial<Record<Control["kind"], () => Widget>> = {
    switch: () => checkbox(commit),
    choice: () => menu(control, commit),
    text: () => textArea(control, commit),
  };
  const widget =
    widgets[kind]?.() ?? (slides ? slider(control, commit) : stepper(control, commit, (up) => display.nudge(name, up)));
  setAttributes(widget.input, { id: name, name });

  function sync(): void {
    const value = display.get(name);
    if (value === refusedAt) return;
    refusedAt = undefined;
    setText(problem, "");
    widget.show(value);
  }

  const label = html("label", { for: name }, control.label);
  const root = html(
    "div",
    { class: `row ${kind}`, title: control.help },
    label,
    html("div", { class: "field" }, ...widget.nodes),
    problem,
  );
  return { root, sync };
}
