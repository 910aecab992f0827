import type { Display } from "../api/display.ts";
import type { Kind } from "../machines/kind.ts";
import { button, group, html, looseForm, setText } from "../ui/dom.ts";
import { Throttle } from "../ui/throttle.ts";
import type { Bench, Tool } from "../ui/tool.ts";
import { createField, type Field } from "./fields.ts";

const READINGS_EVERY_MS = 200;
/** Measuring may take at most this share of the time, however long the record. */
const MEASURING_SHARE = 0.05;

const WARNINGS = ["Unconnected", "Screen", "Note"];

/** The controls beside a display, made from its own tables. */
export class Panel {
  readonly nodes: HTMLElement[];
  readonly #display: Display;
  readonly #warn: (message: string) => void;
  readonly #tools: Tool[];
  readonly #fields: Field[] = [];
  readonly #readings = html("dl", { class: "readings", part: "readings" });
  readonly #measurements: (string | number)[];
  /** The tools that join the inspector, and where they stand while it does not have them. */
  readonly #lent = html("div");
  readonly #home = html("div", {}, this.#lent);
  #revision = -1;
  #editedAt = Number.NEGATIVE_INFINITY;
  readonly #reading = new Throttle(READINGS_EVERY_MS, MEASURING_SHARE, () => this.#read());

  constructor(bench: Bench, kind: Kind, warn: (message: string) => void) {
    const { display } = bench;
    this.#display = display;
    this.#warn = warn;
    this.#measurements = display.control("measure")?.options ?? [];
    this.#tools = kind.tools.map((create) => create(bench));
    const actions = display
      .actions()
      .map(({ name, label, help }) => button(label, () => display.act(name), { title: help }));
    const { leading } = kind;
    const titles = new Set([leading, ...display.controls().map((control) => control.group)]);
    const groups = [...titles].map((title) => this.#group(title, title === leading));
    const tools = (place?: Tool["place"]): HTMLElement[] =>
      this.#tools.filter((tool) => tool.place === place).map((tool) => tool.root);
    this.#lent.append(...tools("withInspector"));
    this.nodes = [
      ...tools("first"),
      html("div", { class: "buttons" }, ...actions),
      ...groups.slice(0, 1),
      ...(this.#lent.firstChild ? [this.#home] : []),
      this.#readings,
      ...tools(),
      ...groups.slice(1),
    ];
    this.sync();
  }

  #group(title: string, open: boolean): HTMLElement {
    const controls = this.#display.controls().filter((control) => control.group === title);
    const fields = controls.map((control) => createField(this.#display, control));
    const root = group(title, open, looseForm(...fields.map((field) => field.root)));
    const sync = (): void => {
      if (root.open) for (const field of fields) field.sync();
    };
    root.addEventListener("toggle", () => this.#display.freed || sync());
    this.#fields.push({ root, sync });
    return root;
  }

  /** Called after each frame. */
  sync(wasEdited = true): void {
    // Controls that move by themselves, or in every frame of a drag, are shown with the readings.
    const now = performance.now();
    if (wasEdited && now - this.#editedAt > READINGS_EVERY_MS / 2) this.#syncFields();
    if (wasEdited) this.#editedAt = now;
    this.#reading.request();
  }

  #syncFields(): void {
    if (this.#revision === this.#display.revision) return;
    this.#revision = this.#display.revision;
    for (const field of this.#fields) field.sync();
  }

  /** Moves the tools that join the inspector to their place there, or back. */
  lendTo(place: HTMLElement | undefined): void {
    const lent = this.#lent;
    if (!lent.firstChild || lent.parentNode === (place ?? this.#home)) return;
    // Moving a node takes its focus away and scrolls it to the top.
    const focused = lent.querySelector<HTMLElement>(":focus");
    const scrolled = [...lent.querySelectorAll("textarea, pre")].map((area) => [area, area.scrollTop] as const);
    (place ?? this.#home).replaceChildren(lent);
    if (place) lent.firstElementChild?.setAttribute("open", "");
    for (const [area, top] of scrolled) area.scrollTop = top;
    focused?.focus({ preventScroll: true });
  }

  /** Nothing that described the last record or program may stay. */
  forget(): void {
    this.#readings.replaceChildren();
    this.#syncTools();
    this.#reading.hurry();
  }

  #syncTools(): void {
    for (const tool of this.#tools) tool.sync?.();
  }

  /** The name of a measurement is a button that marks it on the trace. */
  #term(name: string): HTMLElement {
    const [display, value] = [this.#display, name.toLowerCase().replaceAll(" ", "-")];
    if (!this.#measurements.includes(value)) return html("dt", {}, name);
    const mark = (): void => display.set("measure", display.get("measure") === value ? "none" : value);
    return html("dt", {}, button(name, mark, { value, title: "Marks it on the trace" }));
  }

  #read(): void {
    if (this.#display.freed) return;
    this.#syncFields();
    const readings = this.#display.readings();
    readings.forEach(({ name, value }, index) => {
      const known = this.#readings.children[index];
      const entry = known?.firstChild?.textContent === name ? known : html("div", {}, this.#term(name), html("dd"));
      if (entry !== known) known ? known.replaceWith(entry) : this.#readings.append(entry);
      setText(entry.lastChild as Node, value);
      const choice = entry.querySelector("button");
      if (choice) choice.ariaPressed = String(this.#display.get("measure") === choice.value);
    });
    while (this.#readings.children.length > readings.length) this.#readings.lastChild?.remove();
    this.#syncTools();
    // What causes these is far from the readings.
    const warning = readings.find(({ name }) => WARNINGS.includes(name))?.value;
    this.#warn([warning, ...this.#tools.map((tool) => tool.notice?.())].filter(Boolean).join(" "));
  }

  dispose(): void {
    this.#reading.cancel();
    this.#warn("");
    this.lendTo(undefined);
    for (const tool of this.#tools) tool.dispose?.();
  }
}
