import type { Display } from "../api/display.ts";
import { InputError, type PanicError } from "../api/guard.ts";
import { Recording } from "../api/recording.ts";
import { messageOf } from "../api/wasm.ts";
import { Inspector } from "../inspector/inspector.ts";
import { kindOf } from "../machines/index.ts";
import type { Kind } from "../machines/kind.ts";
import { parseEntry } from "../ui/numbers.ts";
import type { Bench, Opened } from "../ui/tool.ts";
import { Gestures } from "./gestures.ts";
import { Panel } from "./panel.ts";
import { type Animated, sleep, wake } from "./scheduler.ts";
import { readText, type Source } from "./sources.ts";
import type { View } from "./view.ts";

/** What a session needs of its element. */
export interface Host extends HTMLElement {
  paused: boolean;
  open(files: File[]): Promise<void>;
}

/** A display while it is in a page: its animation, its input and its panel. */
export class Session implements Animated, Bench {
  readonly kind: Kind;
  readonly gestures: Gestures;
  opened: Opened | undefined;
  /** Where that came from. */
  source: Source | undefined;
  /** What ended the machine, if anything has. */
  panic: PanicError | undefined;
  onPanic: ((error: PanicError) => void) | undefined;
  readonly #listeners = new AbortController();
  readonly #observers: (IntersectionObserver | ResizeObserver)[];
  #panel: Panel | undefined;
  #inspector: Inspector | undefined;
  #visible = false;
  /** The machine has not run since it was started or given new data. */
  #fresh = true;
  /** An input has not yet had time to show. */
  #unsettled = true;

  constructor(
    readonly host: Host,
    readonly view: View,
    readonly display: Display,
  ) {
    const { signal } = this.#listeners;
    const { stage } = view;
    this.kind = kindOf(display.type);
    this.gestures = new Gestures(stage, display, this.kind.zooms, signal);
    display.onChange = (cause) => {
      this.#unsettled = cause === "input";
      this.#fresh &&= cause === "input";
      this.wake();
    };
    display.onPanic = (error) => this.#halt(error);

    const visibility = new IntersectionObserver((entries) => {
      this.#visible = entries.at(-1)?.isIntersecting ?? false;
      this.wake();
    });
    visibility.observe(host);
    const size = new ResizeObserver(([entry]) => stage.fit(entry?.contentRect.width ?? 0));
    size.observe(stage.root);
    this.#observers = [visibility, size];
    // Zooming the page, or moving it to another monitor, changes the pixel ratio but not the box.
    window.addEventListener("resize", () => stage.fit(stage.root.clientWidth), { signal });
    document.addEventListener("visibilitychange", () => this.wake(), { signal });
    window.addEventListener("beforeprint", () => this.drawSettled(true), { signal });
    this.#acceptDrops(signal);
    stage.draw(display);
  }

  #acceptDrops(signal: AbortSignal): void {
    const { root } = this.view;
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      root.classList.toggle("dropping", event.type === "dragover");
      if (event.type === "drop") this.openChosen([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const)
      this.host.addEventListener(type, listener, { signal });
  }

  openChosen(files: File[]): void {
    if (files.length > 0)
      this.host.open(files).then(
        () => this.gestures.engage(),
        () => {},
      );
  }

  /** Reads files and shows them. Until that has succeeded, nothing changes. */
  async open(source: Source, signal: AbortSignal, cancel: () => void): Promise<void> {
    const files = await source(signal);
    const name = files[0]?.name ?? "";
    if (this.kind.takes === "text") {
      const text = (await readText(files)).replace(/\r\n?/g, "\n").trimEnd();
      signal.throwIfAborted();
      return this.kind.showText?.(this.display, name, text);
    }
    if (this.kind.takes === "program") {
      const text = await readText(files);
      signal.throwIfAborted();
      try {
        this.display.loadProgram(text, parseEntry(this.host.getAttribute("entry")));
        this.#fresh = true;
      } catch (cause) {
        throw new InputError(`${name}: ${messageOf(cause)}`, cause instanceof InputError ? cause.line : undefined, {
          cause,
        });
      }
      return;
    }
    const onProgress = (share: number): void => this.view.notices.showProgress(name, share, cancel);
    this.show(name, await Recording.open(files, { signal, onProgress }));
    this.source = source;
  }

  show(name: string, recording: Recording): void {
    try {
      this.display.load(recording);
    } catch (error) {
      recording.free();
      throw error;
    }
    this.opened?.recording.free();
    this.opened = { name, recording };
    this.#fresh = true;
  }

  /** Forgets what was opened. */
  close(): void {
    this.opened?.recording.free();
    this.opened = undefined;
    this.source = undefined;
  }

  #act(name: string): void {
    this.display.act(name);
    if (name === "demo") this.close();
  }

  /** Follows the element's own attributes. */
  reflect(): void {
    if (this.panic) return;
    if (this.host.hasAttribute("controls") !== !!this.#panel) {
      this.#panel?.dispose();
      this.#panel = this.#panel ? undefined : new Panel(this, this.kind, (name) => this.#act(name));
      this.view.panel.replaceChildren(...(this.#panel?.nodes ?? []));
    }
    if (this.host.hasAttribute("inspector") !== !!this.#inspector) {
      this.#inspector?.dispose();
      this.#inspector = this.#inspector ? undefined : new Inspector(this, this.kind.circuit);
      this.view.inspector.replaceChildren(...(this.#inspector?.nodes ?? []));
    }
    this.wake();
  }

  wake(): void {
    if (this.#visible) wake(this);
  }

  animate(elapsedMs: number): boolean {
    const { display, host } = this;
    if (!this.#visible || display.freed) return false;
    if (host.paused) this.#settle();
    else if (this.#inspector) this.#inspector.run(elapsedMs);
    else display.play(elapsedMs);
    this.view.stage.draw(display);
    this.#panel?.sync();
    this.#inspector?.sync();
    return !host.paused && (!display.still || !!this.#inspector);
  }

  /** Runs a stopped display just long enough for a change to show, unless its time is being inspected. */
  #settle(): void {
    if (this.#fresh) this.display.advance(this.kind.firstMs);
    else if (this.#unsettled && !this.#inspector) this.display.advance(this.kind.settleMs);
  }

  /** Draws a frame outside the animation: when data has loaded, and for printing. */
  drawSettled(printing = false): void {
    if (this.display.freed) return;
    if (this.host.paused || printing) this.#settle();
    this.view.stage.draw(this.display);
  }

  /** Leaves the panel standing but dead, so that whatever was typed there can still be copied. */
  #halt(error: PanicError): void {
    this.panic = error;
    this.#stop();
    for (const side of [this.view.panel, this.view.inspector]) {
      for (const field of side.querySelectorAll<HTMLInputElement>("button, input, select")) field.disabled = true;
      for (const area of side.querySelectorAll("textarea")) area.readOnly = true;
    }
    this.onPanic?.(error);
  }

  #stop(): void {
    sleep(this);
    this.#listeners.abort();
    this.#panel?.dispose();
    this.#inspector?.dispose();
  }

  dispose(): void {
    this.#stop();
    for (const observer of this.#observers) observer.disconnect();
    for (const side of [this.view.panel, this.view.inspector]) side.replaceChildren();
    this.close();
    this.display.onChange = undefined;
    this.display.free();
  }
}
