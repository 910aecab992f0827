import type { Choices } from "../api/choices.ts";
import { Display } from "../api/display.ts";
import type { Recording } from "../api/recording.ts";
import type { DisplayType } from "../api/types.ts";
import { init, messageOf } from "../api/wasm.ts";
import { kindOf } from "../machines/index.ts";
import { stateBeforeLoad } from "./appearance.ts";
import { applyAttributes, correctionsOf } from "./attributes.ts";
import { type Description, describe, type Held, hold, rebuild } from "./description.ts";
import { embedCode } from "./embed.ts";
import { carryOn, openAgain, openChosen, type Plan } from "./plans.ts";
import { defineProperties, isControl, type Properties, upgradeProperties } from "./properties.ts";
import { takeTurn } from "./scheduler.ts";
import { Session } from "./session.ts";
import { prepareSheet } from "./sheet.ts";
import { inlineText, nameOf, parsed, type Source } from "./sources.ts";
import { View } from "./view.ts";

const TAG = "flyback-display";
/** The attributes that say what the data is. */
const DATA_ATTRIBUTES = ["src", "entry", "interval", "unit", "separator", "decimal", "time-column"];

// Lets the module be imported where there is no DOM.
const Base = (globalThis.HTMLElement ?? Object) as unknown as new () => HTMLElement & Properties;

/** `<flyback-display>`: one of the machines, in a page. Every attribute is also a property. */
export class FlybackDisplayElement extends Base {
  /** @internal The others are watched apart, so that several changes make one load. */
  static readonly observedAttributes = [
    "type",
    "alt",
    "poster",
    "paused",
    "controls",
    "inspector",
    "tour",
    "tour-step",
    "tour-end",
  ];

  readonly #view = new View(this);
  readonly #mutations = new MutationObserver((records) => this.#mutated(records));
  #session: Session | undefined;
  /** Cancels the load in progress, so that the last one asked for wins. Absent out of the document. */
  #load: AbortController | undefined;
  #ready!: Promise<void>;
  /** Present until `ready` has settled. */
  #settle: ((outcome: Promise<void>) => void) | undefined;
  #started = false;
  #inline: string | undefined;
  #changeIsDue = false;
  /** The description that is being loaded, which the machine does not yet show in full. */
  #arriving: Description | undefined;
  /** How to carry on if the element is put back after it has been taken out. */
  #parked: { description: Description; changedAttributes: string[] } | undefined;

  constructor() {
    super();
    this.#expectLoad();
  }

  /** The running machine; undefined until the module has loaded. */
  get display(): Display | undefined {
    this.#mutated(this.#mutations.takeRecords());
    return this.#session?.display;
  }

  /** Settles when the machine and its data have loaded, or have failed to, or the element is removed meanwhile. */
  get ready(): Promise<void> {
    this.#mutated(this.#mutations.takeRecords());
    return this.#ready;
  }

  /** The recording that the element has opened, if any. The element frees it. */
  get recording(): Recording | undefined {
    return this.#session?.opened?.recording;
  }

  /** Opens files as if they had been dropped on the display. `add` shows them beside the recording that is open. */
  open(files: File[], { add = false } = {}): Promise<void> {
    this.dispatchEvent(new Event("loadstart"));
    return this.#begin({ files: [...files], add });
  }

  /** Reads the table that it shows again, with these choices in place of any earlier ones. */
  reread(choices: Choices): Promise<void> {
    return this.#begin({ choices });
  }

  /** Plots lines of numbers, or of `label:value` pairs, as they come, until the stream ends or other data is shown. */
  async listen(stream: ReadableStream<Uint8Array>): Promise<void> {
    if (!this.isConnected) throw new Error(`<${TAG}> must be in a document first`);
    await this.ready.catch(() => {});
    await this.#loaded.listen(stream).catch((error: unknown) => {
      this.#fail(error);
      throw error;
    });
  }

  /** Replaces the machine with one made from what `display.save()` or `describe()` gave. */
  restore(saved: string | Description): Promise<void> {
    const description = typeof saved === "object" && saved ? saved : { saved, draft: this.#session?.draft };
    return this.#begin({ description });
  }

  /** All that the element shows. Its `saved` alone is fit for a link. */
  describe(): Description {
    return this.#arriving ?? describe(this.#loaded);
  }

  /** Remembers what the element shows, so that it can be shown again at once. */
  hold(): Held {
    return hold(this.#loaded);
  }

  /** The tag that shows exactly this. It names a file that the user chose, which must then lie beside the page. */
  embedCode(): string {
    return embedCode(this.#loaded);
  }

  /** Goes some steps on in the tour, or back, as its buttons do. */
  moveTour(by: number): void {
    this.#loaded.tour?.move(by);
  }

  /** Recorder: prints just the strip, on one landscape page, at the scales that it states. */
  print(): void {
    this.preparePrint();
    this.ownerDocument.defaultView?.print();
  }

  /** The same without opening the dialog, for a `beforeprint` listener. */
  preparePrint(): void {
    if (this.type !== "recorder") throw new Error("print() is for the recorder; print the page for the others");
    prepareSheet(this.#loaded);
  }

  get #loaded(): Session {
    if (!this.display || !this.#session) throw new Error(`<${TAG}> has not loaded yet: await its ready first`);
    return this.#session;
  }

  /** @internal */
  connectedCallback(): void {
    if (this.#load || !this.isConnected) return;
    this.#mutated(this.#mutations.takeRecords());
    if (!this.#started) {
      upgradeProperties(this);
      this.paused ||= matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.#mutations.observe(this, { attributes: true, childList: true, characterData: true, subtree: true });
    }
    this.#started = true;
    this.#view.watchSize(true);
    this.#reflect();
    this.#begin(this.#parked ?? { declared: true });
    this.#parked = undefined;
  }

  /** @internal */
  disconnectedCallback(): void {
    // An element that is being moved is back before this runs, and carries on.
    queueMicrotask(() => {
      this.#mutated(this.#mutations.takeRecords());
      if (!this.isConnected) this.#park();
    });
  }

  #park(): void {
    if (!this.#load) return;
    this.#view.watchSize(false);
    const [session, arriving] = [this.#session, this.#arriving];
    const isSound = session && !this.#settle && !session.veiled && !session.display.freed;
    this.#load.abort();
    this.#load = this.#arriving = undefined;
    this.#settle?.(Promise.reject(new DOMException(`<${TAG}> was removed while it loaded`, "AbortError")));
    this.#settle = undefined;
    this.#expectLoad();
    try {
      if (isSound) session.isLoading = true;
      const description = isSound ? describe(session) : arriving;
      this.#parked = description && { description, changedAttributes: [] };
    } catch {
      // Memory is full, and freeing the machine matters more.
    }
    this.#endSession();
  }

  /** @internal */
  adoptedCallback(): void {
    this.#view.adoptStyles();
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (!this.#load || before === after) return;
    if (name === "type") this.#endSession();
    this.#reflect();
    if (name === "paused") this.#announceChange();
    if (name === "type") this.#reload();
  }

  #reflect(): void {
    if (this.#session) this.#session.reflect();
    else this.#view.reflect(kindOf(this.type), stateBeforeLoad(this));
  }

  #mutated(records: MutationRecord[]): void {
    if (records.length === 0) return;
    const names = records.flatMap(({ target, attributeName }) =>
      target === this && attributeName ? [attributeName] : [],
    );
    const inline = this.src ? undefined : inlineText(this);
    const losesDrawing = names.includes("drawing") && !this.drawing;
    const hasOtherData =
      losesDrawing || inline !== this.#inline || DATA_ATTRIBUTES.some((name) => names.includes(name));
    if (!this.isConnected) this.#park();
    if (!this.#load) {
      if (hasOtherData || names.includes("type")) this.#parked = undefined;
      this.#parked?.changedAttributes.push(...names);
      return;
    }
    if (hasOtherData) {
      if (losesDrawing || !(this.src || inline)) this.#endSession();
      this.#reload();
    }
    try {
      const session = this.#session;
      if (!session || !names.some((name) => name === "drawing" || isControl(name))) return;
      const wasApplied = session.withoutTour(() => applyAttributes(this, session.display, names));
      if (wasApplied && !session.veiled) this.#view.notices.showError("");
    } catch (error) {
      this.#fail(error);
    }
  }

  #reload(): void {
    if (this.isConnected) this.#begin({ declared: true });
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
    if (this.#session) this.#session.isLoading = true;
    this.#arriving = "description" in plan && plan.description.recording ? plan.description : undefined;
    const outcome = this.#run(plan, load);
    const finish = (failure?: { error: unknown }): void => {
      if (this.#load !== load) return;
      const { aborted } = load.signal;
      this.#arriving = undefined;
      notices.hideProgress();
      if (this.#session) this.#session.isLoading = false;
      this.#session?.drawSettled();
      this.#settle?.(aborted ? Promise.resolve() : outcome);
      this.#settle = undefined;
      const isEmpty = !this.#session || this.#session.veiled;
      const retry = isEmpty ? { label: "Try again", run: () => this.#begin(plan) } : undefined;
      if (aborted) notices.showError(retry ? "Loading was cancelled." : "", retry);
      else if (failure) this.#fail(failure.error, this.#session && retry);
      else this.dispatchEvent(new Event("load"));
      if (("files" in plan || "choices" in plan) && !failure) this.#announceChange();
    };
    outcome.then(
      () => finish(),
      (error: unknown) => finish({ error }),
    );
    return outcome;
  }

  async #run(plan: Plan, load: AbortController): Promise<void> {
    // Taken now, since a site that navigates without reloading changes the base.
    const address = this.src ? { src: this.src, base: this.ownerDocument.baseURI } : undefined;
    this.#inline = address ? undefined : inlineText(this);
    if ("declared" in plan && this.#session) this.#session.veiled = true;
    if ("declared" in plan && address)
      this.#view.notices.showProgress(`Loading ${nameOf(address)}`, undefined, () => load.abort());
    await Promise.all([init(), address || parsed(this, load.signal)]);
    if (!this.#session) await takeTurn(this);
    this.#mutated(this.#mutations.takeRecords());
    load.signal.throwIfAborted();
    if (this.#session?.panic) this.#endSession();
    const problems: unknown[] = [];
    const attempt = (work: () => unknown): void => {
      try {
        work();
      } catch (error) {
        problems.push(error);
      }
    };

    if ("description" in plan) attempt(() => this.#startSession(rebuild(this.type, plan.description)));
    const isNew = !this.#session;
    const session = this.#session ?? this.#startSession(new Display(this.type as DisplayType));
    // Before the data, so that a failed or slow load still shows the settings; and after, as loading autoscales.
    if (isNew) attempt(() => applyAttributes(this, session.display));
    if ("files" in plan) {
      await openChosen(session, plan, load);
    } else if ("choices" in plan) {
      await openAgain(session, plan.choices, load);
    } else if ("declared" in plan) {
      const source: Source | undefined = address ?? (this.#inline ? { text: this.#inline } : undefined);
      session.veiled = !!source;
      if (source) await session.open(source, correctionsOf(this), load);
      if (source) attempt(() => applyAttributes(this, session.display));
    } else if (problems.length === 0) {
      await carryOn(session, plan, load);
    }
    if (problems.length > 0) throw problems[0];
  }

  #fail(error: unknown, remedy?: { label: string; run(): void }): void {
    // A panic is announced as it happens.
    if (this.#session?.panic) return;
    const message = messageOf(error);
    this.#view.notices.showError(message, remedy);
    this.dispatchEvent(new ErrorEvent("error", { error, message }));
  }

  /** Fires one `change` for all that is done in a task, but none for what a load does. */
  #announceChange(): void {
    if (this.#changeIsDue || this.#settle) return;
    this.#changeIsDue = true;
    queueMicrotask(() => {
      this.#changeIsDue = false;
      if (this.#session?.display.freed === false) this.dispatchEvent(new Event("change"));
    });
  }

  #startSession(display: Display): Session {
    this.#endSession();
    const session = new Session(this, this.#view, display);
    this.#session = session;
    session.onEdit = () => this.#announceChange();
    session.onPanic = (error) => {
      const [message, source] = [`This display has stopped. ${error.message}`, session.opened?.source];
      const run = (): unknown => this.#begin(source && "files" in source ? source : { declared: true });
      this.#view.notices.showError(message, { label: "Restart", run });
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
  if (!globalThis.customElements || customElements.get(TAG)) return;
  defineProperties(FlybackDisplayElement.prototype);
  customElements.define(TAG, FlybackDisplayElement);
}
