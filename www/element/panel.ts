import type { Display } from "../api/display.ts";
import type { Kind } from "../machines/kind.ts";
import { button, group, html, setText } from "../ui/dom.ts";
import { Throttle } from "../ui/throttle.ts";
import type { Bench, Tool } from "../ui/tool.ts";
import { createField, type Field } from "./fields.ts";

const READINGS_EVERY_MS = 250;
/** Measuring may take at most this share of the time, however long the record. */
const MEASURING_SHARE = 0.05;

/** The controls beside a display, made from its own tables. */
export class Panel {
  readonly nodes: HTMLElement[];
  readonly #display: Display;
  readonly #warn: (message: string) => void;
  readonly #tools: Tool[];
  readonly #fields: Field[] = [];
  readonly #readings = html("dl", { class: "readings", part: "readings" });
  #revision = -1;
  readonly #reading = new Throttle(READINGS_EVERY_MS, MEASURING_SHARE, () => this.#read());

  constructor(bench: Bench, kind: Kind, warn: (message: string) => void) {
    const { display } = bench;
    this.#display = display;
    this.#warn = warn;
    this.#tools = kind.tools.map((create) => create(bench));
    const actions = display
      .actions()
      .map(({ name, label, help }) => button(label, () => display.act(name), { title: help }));
    const { leading } = kind;
    const titles = new Set([leading, ...display.controls().map((control) => control.group)]);
    const groups = [...titles].map((title) => this.#group(title, title === leading));
    const tools = (leading: boolean): HTMLElement[] =>
      this.#tools.filter((tool) => !!tool.leading === leading).map((tool) => tool.root);
    this.nodes = [
      ...tools(true),
      html("div", { class: "buttons" }, ...actions),
      ...groups.slice(0, 1),
      this.#readings,
      ...tools(false),
      ...groups.slice(1),
    ];
    this.sync();
  }

  #group(title: string, open: boolean): HTMLElement {
    const controls = this.#display.controls().filter((control) => control.group === title);
    const fields = controls.map((control) => createField(this.#display, control));
    const root = group(title, open, ...fields.map((field) => field.root));
    const sync = (): void => {
      if (root.open) for (const field of fields) field.sync();
    };
    root.addEventListener("toggle", () => this.#display.freed || sync());
    this.#fields.push({ root, sync });
    return root;
  }

  /** Called after each frame. */
  sync(): void {
    if (this.#revision !== this.#display.revision) {
      this.#revision = this.#display.revision;
      for (const field of this.#fields) field.sync();
    }
    this.#reading.request();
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

  #read(): void {
    if (this.#display.freed) return;
    const readings = this.#display.readings();
    if (this.#readings.children.length !== readings.length) {
      this.#readings.replaceChildren(...readings.map(() => html("div", {}, html("dt"), html("dd"))));
    }
    readings.forEach(({ name, value }, index) => {
      const [term, description] = this.#readings.children[index]?.children ?? [];
      if (term) setText(term, name);
      if (description) setText(description, value);
    });
    // The controls that cause this one are far from the readings.
    this.#warn(readings.find(({ name }) => name === "Unconnected")?.value ?? "");
    this.#syncTools();
  }

  dispose(): void {
    this.#reading.cancel();
    this.#warn("");
    for (const tool of this.#tools) tool.dispose?.();
  }
}
