import { Display } from "../api/display.ts";
import type { Recording } from "../api/recording.ts";
import type { DisplayType } from "../api/types.ts";
import { init, messageOf } from "../api/wasm.ts";
import { kindOf } from "../machines/index.ts";
import { applyAttributes } from "./attributes.ts";
import { Session } from "./session.ts";
import { fromAddress, fromText, inlineText, type Source } from "./sources.ts";
import { View } from "./view.ts";

const TAG = "flyback-display";

// Lets the module be imported where there is no DOM.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/** What a load is to do, in this order. */
interface Plan {
  /** Starts a new machine from these settings. */
  saved?: string | undefined;
  source?: Source | undefined;
  /** Applies the controls' attributes, which describe only the data that the tag declares. */
  declared?: boolean;
}

/** `<flyback-display>`: one of the machines, in a page. */
export class FlybackDisplayElement extends Base {
  /** @internal Controls' attributes are watched apart, since their names come from the module. */
  static readonly observedAttributes = ["type", "alt", "poster", "paused", "controls", "inspector"];

  readonly #view = new View(this);
  readonly #mutations = new MutationObserver((records) => this.#mutated(records));
  #session: Session | undefined;
  /** Cancels the load in progress, so that the last one asked for wins. Absent out of the document. */
  #load: AbortController | undefined;
  #ready!: Promise<void>;
  #settle: ((outcome: Promise<void>) => void) | undefined;
  #started = false;
  #inline: string | undefined;
  /** How to carry on if the element is put back after it has been taken out. */
  #parked: Plan | undefined;

  constructor() {
    super();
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

  /** The recording that the element has opened, if any. The element frees it. */
  get recording(): Recording | undefined {
    return this.#session?.opened?.recording;
  }

  get paused(): boolean {
    return this.hasAttribute("paused");
  }

  set paused(paused: boolean) {
    this.toggleAttribute("paused", !!paused);
  }

  /** Opens files as if they had been dropped on the display. */
  open(files: File[]): Promise<void> {
    return this.#begin({ source: async () => [...files] });
  }

  /** Replaces the machine with one made from what `display.save()` gave. */
  restore(saved: string): Promise<void> {
    return this.#begin({ saved });
  }

  /** @internal */
  connectedCallback(): void {
    if (this.#load || !this.isConnected) return;
    this.#mutated(this.#mutations.takeRecords());
    if (!this.#started) {
      // A property that was set before the element was defined hides its accessor.
      const paused = this.paused || matchMedia("(prefers-reduced-motion: reduce)").matches;
      Reflect.deleteProperty(this, "paused");
      this.paused = paused;
      this.#mutations.observe(this, { attributes: true, childList: true, characterData: true, subtree: true });
    }
    this.#started = true;
    this.#reflect();
    this.#begin(this.#parked ?? this.#declared());
    this.#parked = undefined;
  }

  /** @internal */
  disconnectedCallback(): void {
    // An element that is being moved is back before this runs, and carries on.
    queueMicrotask(() => {
      if (this.isConnected || !this.#load) return;
      const loaded = this.#settle || this.#session?.display.freed ? undefined : this.#session;
      this.#parked = loaded && { saved: loaded.display.save(), source: loaded.source };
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
    if (name === "type") this.#begin(this.#declared());
  }

  get #type(): string {
    return this.getAttribute("type") ?? "scope";
  }

  #reflect(): void {
    this.#view.reflect(kindOf(this.#type), !!this.#session);
    this.#session?.reflect();
  }

  #mutated(records: MutationRecord[]): void {
    if (records.length === 0) return;
    const names = records.flatMap((record) =>
      record.target === this && record.attributeName ? [record.attributeName] : [],
    );
    if (!this.#load) {
      this.#parked = undefined;
    } else if (
      names.includes("src") ||
      names.includes("entry") ||
      (!this.hasAttribute("src") && inlineText(this) !== this.#inline)
    ) {
      const plan = this.#declared();
      if (!plan.source) this.#endSession();
      this.#begin(plan);
    }
    try {
      if (this.#session && applyAttributes(this, this.#session.display, names)) this.#view.notices.showError("");
    } catch (error) {
      this.#fail(error);
    }
  }

  #declared(): Plan {
    const address = this.getAttribute("src");
    this.#inline = inlineText(this);
    return {
      source: address ? fromAddress(address) : this.#inline ? fromText(this.#inline) : undefined,
      declared: true,
    };
  }

  #expectLoad(): void {
    if (this.#settle) return;
    this.#ready = new Promise((resolve) => {
      this.#settle = resolve;
    });
    // The failure is shown in place and fired as an event; nobody is obliged to await it.
    this.#ready.catch(() => {});
  }

  #begin(plan: Plan): Promise<void> {
    if (!this.isConnected) return Promise.reject(new Error(`<${TAG}> must be in a document first`));
    this.#load?.abort();
    const load = new AbortController();
    this.#load = load;
    this.#expectLoad();
    const { notices } = this.#view;
    notices.showError("");
    notices.hideProgress();
    const outcome = this.#run(plan, load);
    const finish = (announce: () => void): void => {
      if (this.#load !== load) return;
      notices.hideProgress();
      this.#session?.drawSettled();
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

  async #run({ saved, source, declared }: Plan, load: AbortController): Promise<void> {
    await init();
    load.signal.throwIfAborted();
    if (this.#session?.panic) this.#endSession();
    const isNew = !this.#session;
    const problems: unknown[] = [];
    const attempt = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        problems.push(error);
      }
    };
    if (saved !== undefined) attempt(() => this.#startSession(this.#restored(saved)));
    const session = this.#session ?? this.#startSession(new Display(this.#type as DisplayType));
    const apply = (): unknown => applyAttributes(this, session.display, this.getAttributeNames());
    // Before the data, so that a failed or slow load still shows the settings; and after, as loading autoscales.
    if (isNew && (saved === undefined || problems.length > 0)) attempt(apply);
    if (source) {
      await session.open(source, load.signal, () => load.abort());
      if (declared) attempt(apply);
      else if (saved !== undefined) session.display.apply(saved);
    }
    if (problems.length > 0) throw problems[0];
  }

  #restored(saved: string): Display {
    const display = Display.restore(saved);
    if (display.type === this.#type) return display;
    display.free();
    throw new Error(`these settings are for the ${display.type} display, not for ${this.#type}`);
  }

  #fail(error: unknown): void {
    // A panic is announced as it happens.
    if (this.#session?.panic) return;
    const message = messageOf(error);
    this.#view.notices.showError(message);
    this.dispatchEvent(new ErrorEvent("error", { error, message }));
  }

  #startSession(display: Display): Session {
    this.#endSession();
    const session = new Session(this, this.#view, display);
    this.#session = session;
    session.onPanic = (error) => {
      const message = `This display has stopped. ${error.message}`;
      this.#view.notices.showPanic(message, () =>
        this.#begin(session.source ? { source: session.source } : this.#declared()),
      );
      this.dispatchEvent(new ErrorEvent("error", { error, message }));
    };
    this.#reflect();
    return session;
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
