import { Display } from "../api/display.ts";
import type { DisplayType } from "../api/types.ts";
import { init, messageOf } from "../api/wasm.ts";
import { setAttributes, setText } from "./dom.ts";
import { kindOf } from "./kinds.ts";
import { parseValue } from "./quantities.ts";
import { Session } from "./session.ts";
import { fromAddress, fromText, inlineText, type Source } from "./sources.ts";
import { View } from "./view.ts";

export const TAG = "flyback-display";

// Lets the module be imported where there is no DOM.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/** `<flyback-display>`: one of the machines, in a page. */
export class FlybackDisplayElement extends Base {
  /** @internal Controls' attributes are watched apart, since their names come from the module. */
  static readonly observedAttributes = ["type", "alt", "poster", "paused", "controls"];

  readonly #view = new View(this.attachShadow({ mode: "open" }));
  readonly #mutations = new MutationObserver((records) => this.#mutated(records));
  #session: Session | undefined;
  /** Cancels the load in progress, so that the last one asked for wins. */
  #load: AbortController | undefined;
  #ready!: Promise<void>;
  #settle: ((outcome: Promise<void>) => void) | undefined;
  #started = false;
  #inline: string | undefined;

  constructor() {
    super();
    this.#view.pause.addEventListener("click", () => this.toggleAttribute("paused"));
    this.#expectLoad();
  }

  /** The running machine; undefined until the module has loaded. */
  get display(): Display | undefined {
    this.#mutated(this.#mutations.takeRecords());
    return this.#session?.display;
  }

  /** Settles when the machine and its data have loaded, or have failed to. */
  get ready(): Promise<void> {
    this.#mutated(this.#mutations.takeRecords());
    return this.#ready;
  }

  get paused(): boolean {
    return this.hasAttribute("paused");
  }

  set paused(paused: boolean) {
    this.toggleAttribute("paused", !!paused);
  }

  /** Opens files as if they had been dropped on the display. */
  open(files: File[]): Promise<void> {
    return this.#begin(async () => [...files], false);
  }

  /** @internal */
  connectedCallback(): void {
    if (this.#load) return;
    if (!this.#started && matchMedia("(prefers-reduced-motion: reduce)").matches) this.paused = true;
    this.#started = true;
    this.#mutations.observe(this, { attributes: true, childList: true, characterData: true, subtree: true });
    this.#reflect();
    this.#begin(this.#declaredSource(), true);
  }

  /** @internal */
  disconnectedCallback(): void {
    // An element that is being moved is back before this runs, and carries on.
    queueMicrotask(() => {
      if (this.isConnected || !this.#load) return;
      this.#mutations.disconnect();
      this.#load.abort();
      this.#load = undefined;
      this.#endSession();
      this.#expectLoad();
    });
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (!this.#load || before === after) return;
    if (name === "type") this.#endSession();
    this.#reflect();
    if (name === "type") this.#begin(this.#declaredSource(), true);
  }

  get #type(): string {
    return this.getAttribute("type") ?? "scope";
  }

  #reflect(): void {
    const { stage, root, hint, pause } = this.#view;
    const kind = kindOf(this.#type);
    const poster = this.getAttribute("poster") ?? undefined;
    if (!this.#session) stage.resize(kind.width, kind.height);
    setAttributes(stage.poster, { src: poster, hidden: !poster || !!this.#session });
    setAttributes(stage.canvas, { "aria-label": this.getAttribute("alt") || kind.alt });
    setText(hint, kind.hint);
    setText(pause, this.paused ? "Play" : "Pause");
    root.classList.toggle("with-panel", this.hasAttribute("controls"));
    root.classList.toggle("wide", kind.width > 1.3 * kind.height);
    this.#session?.showPanel(this.hasAttribute("controls"));
    this.#session?.wake();
  }

  #mutated(records: MutationRecord[]): void {
    if (records.length === 0) return;
    const names = records.flatMap((record) =>
      record.target === this && record.attributeName ? [record.attributeName] : [],
    );
    if (names.includes("src") || (!this.hasAttribute("src") && inlineText(this) !== this.#inline)) {
      const source = this.#declaredSource();
      if (!source) this.#endSession();
      this.#begin(source, true);
    }
    try {
      this.#applyAttributes(names);
    } catch (error) {
      this.#fail(error);
    }
  }

  #declaredSource(): Source | undefined {
    const address = this.getAttribute("src");
    this.#inline = inlineText(this);
    if (address) return fromAddress(address);
    return this.#inline === undefined ? undefined : fromText(this.#inline);
  }

  /** Sets the controls that have these names; a removed attribute gives the default. Good values
   * are applied even if another is refused. */
  #applyAttributes(names: string[]): void {
    const display = this.#session?.display;
    if (!display || display.freed || names.length === 0) return;
    const controls = display.controls().filter((control) => names.includes(control.name));
    const problems = controls.flatMap((control) => {
      const text = this.getAttribute(control.name);
      try {
        display.set(control.name, text === null ? control.default : parseValue(control, text));
        return [];
      } catch (error) {
        return [`The attribute ${messageOf(error)}`];
      }
    });
    if (problems.length > 0) throw new Error(problems.join(". "));
    if (controls.length > 0) this.#view.notices.showError("");
  }

  #expectLoad(): void {
    if (this.#settle) return;
    this.#ready = new Promise((resolve) => {
      this.#settle = resolve;
    });
    // The failure is shown in place and fired as an event; nobody is obliged to await it.
    this.#ready.catch(() => {});
  }

  /** Starts the machine if need be, and opens `source`. Attributes describe only declared data. */
  #begin(source: Source | undefined, declared: boolean): Promise<void> {
    if (!this.isConnected) return Promise.reject(new Error(`<${TAG}> must be in a document to open files`));
    this.#load?.abort();
    const load = new AbortController();
    this.#load = load;
    this.#expectLoad();
    const { notices } = this.#view;
    notices.showError("");
    const outcome = this.#run(source, declared, load);
    const finish = (announce: () => void): void => {
      if (this.#load !== load) return;
      notices.hideProgress();
      this.#settle?.(load.signal.aborted ? Promise.resolve() : outcome);
      this.#settle = undefined;
      if (!load.signal.aborted) announce();
    };
    outcome.then(
      () => finish(() => this.dispatchEvent(new Event("load"))),
      (error: unknown) => finish(() => this.#fail(error)),
    );
    return outcome;
  }

  async #run(source: Source | undefined, declared: boolean, load: AbortController): Promise<void> {
    await init();
    load.signal.throwIfAborted();
    if (!this.#session) {
      this.#session = new Session(this, this.#view, new Display(this.#type as DisplayType));
      this.#reflect();
    }
    try {
      if (source) await this.#session.open(source, load.signal, () => load.abort());
    } catch (error) {
      load.signal.throwIfAborted();
      throw error;
    }
    if (declared) this.#applyAttributes(this.getAttributeNames());
  }

  #fail(error: unknown): void {
    const message = messageOf(error);
    this.#view.notices.showError(message);
    this.dispatchEvent(new ErrorEvent("error", { error, message }));
  }

  #endSession(): void {
    this.#session?.dispose();
    this.#session = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "flyback-display": FlybackDisplayElement;
  }
}

export function defineElement(): void {
  if (globalThis.customElements && !customElements.get(TAG)) customElements.define(TAG, FlybackDisplayElement);
}
