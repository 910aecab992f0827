import { refuse } from "../api/arguments.ts";
import type { Choices } from "../api/choices.ts";
import type { Content, Display } from "../api/display.ts";
import { InputError, type PanicError } from "../api/guard.ts";
import { decodeText } from "../api/images.ts";
import { type Corrections, Recording } from "../api/recording.ts";
import { Inspector } from "../inspector/inspector.ts";
import { kindOf } from "../machines/index.ts";
import type { Kind } from "../machines/kind.ts";
import type { Tour } from "../tour/tour.ts";
import { Breakpoints } from "../ui/breakpoints.ts";
import { parseEntry } from "../ui/numbers.ts";
import type { Bench, Draft } from "../ui/tool.ts";
import { keepOnAdding } from "./adding.ts";
import { type Shown, stateOf } from "./appearance.ts";
import { isOn } from "./attributes.ts";
import type { OpenedFrom } from "./description.ts";
import { acceptDrops } from "./drops.ts";
import { Fitting } from "./fitting.ts";
import { Gestures } from "./gestures.ts";
import { offerKeyboard } from "./keyboard.ts";
import { listen } from "./listening.ts";
import { Panel } from "./panel.ts";
import { Parts } from "./parts.ts";
import { loadFiles } from "./programs.ts";
import { type Animated, sleep, wake } from "./scheduler.ts";
import { addressesOf, filesOf, nameOf, readShort, type Source } from "./sources.ts";
import { Touring } from "./touring.ts";
import type { View } from "./view.ts";

/** What a session needs of its element. */
export interface Host extends HTMLElement {
  paused: boolean;
  inspector: boolean;
  type: string;
  open(files: File[], options?: { add?: boolean }): Promise<void>;
  reread(choices: Choices): Promise<void>;
}

/** A display while it is in a page: its animation, its input and its panel. */
export class Session implements Animated, Bench {
  readonly kind: Kind;
  readonly gestures: Gestures;
  readonly breakpoints: Breakpoints;
  chosenEntry: number | undefined;
  opened: OpenedFrom | undefined;
  /** The program that was last read from a source. */
  programFile: { text: string; source: Source } | undefined;
  /** Called when something worth keeping may have changed. */
  onEdit: (() => void) | undefined;
  /** What ended the machine, if anything has. */
  panic: PanicError | undefined;
  onPanic: ((error: PanicError) => void) | undefined;
  readonly #listeners = new AbortController();
  readonly #visibility: IntersectionObserver;
  readonly #fitting: Fitting;
  /** The revision of the controls that the view has followed. */
  #revision = -1;
  #hasHadInput = false;
  #record: Shown["record"];
  readonly #parts = new Parts();
  #listening: AbortController | undefined;
  #panel: Panel | undefined;
  #inspector: Inspector | undefined;
  #touring: Touring | undefined;
  /** A load is in progress, which a tour must wait for. */
  #isLoading = true;
  #draft: Draft | undefined;
  #visible = false;
  /** The screen is empty, since the machine does not have what the tag asks for. */
  #veiled = false;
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
    this.breakpoints = new Breakpoints(display);
    this.gestures = new Gestures(stage, display, this.kind.zooms, signal);
    display.onChange = (cause) => {
      if (cause === "shape") return this.wake();
      this.#unsettled = cause !== "time";
      this.#fresh &&= cause !== "time";
      this.#hasHadInput ||= cause === "input";
      if (cause === "input") this.onEdit?.();
      this.wake();
    };
    display.onContent = (content) => this.#follow(content);
    display.onPanic = (error) => this.#halt(error);

    this.#visibility = new IntersectionObserver((entries) => {
      this.#visible = entries.at(-1)?.isIntersecting ?? false;
      this.wake();
    });
    this.#visibility.observe(host);
    const redraw = (): void => {
      if (!this.#veiled && !display.freed && (stage.isFluid || (stage.isBlank && !this.#isWaiting))) this.#draw();
    };
    this.#fitting = new Fitting(view, display, redraw, signal);
    [view.onResize, view.bar.display] = [redraw, display];
    this.#watchPixelRatio(signal);
    stage.canvas.addEventListener("contextrestored", () => this.drawSettled(), { signal });
    document.addEventListener("visibilitychange", () => this.wake(), { signal });
    for (const type of ["beforeprint", "afterprint"])
      window.addEventListener(type, () => this.#print(type === "beforeprint"), { signal });
    acceptDrops(
      view,
      {
        canAdd: () => !!this.shownFile?.files || this.kind.takes === "program",
        take: (...given) => this.openChosen(...given),
        isOff: () => isOn(host, "tour"),
      },
      signal,
    );
    const takesTyping = (): boolean =>
      !this.gestures.isOff && !this.gestures.onPick && !!this.kind.takesTyping?.(display);
    if (this.kind.takesTyping) offerKeyboard(stage, display, takesTyping, signal);
  }

  /** Zooming the page, or moving it to another monitor, changes the pixel ratio but not the box. */
  #watchPixelRatio(signal: AbortSignal): void {
    const { stage } = this.view;
    const watching = new AbortController();
    const refit = (): void => {
      watching.abort();
      stage.measure();
      this.view.onResize?.();
      this.#watchPixelRatio(signal);
    };
    signal.addEventListener("abort", () => watching.abort(), { signal: watching.signal });
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", refit, { signal: watching.signal });
    window.addEventListener("resize", refit, { signal: watching.signal });
  }

  get shownFile(): OpenedFrom | undefined {
    return this.opened && this.display.shows(this.opened.recording) ? this.opened : undefined;
  }

  get streamName(): string {
    const { name, source } = this.opened ?? {};
    if (this.#listening && !this.opened) return "Lines from a stream";
    return source ? `Samples from a script, after ${name}` : (name ?? "Samples from a script");
  }

  get draft(): Draft | undefined {
    return this.#draft;
  }

  set draft(draft: Draft | undefined) {
    this.#draft = draft;
    this.onEdit?.();
  }

  get veiled(): boolean {
    return this.#veiled;
  }

  /** Whatever the machine is next given to show lifts the veil. */
  set veiled(veiled: boolean) {
    if (this.#veiled === veiled) return;
    this.#veiled = veiled;
    this.reflect();
  }

  #follow(content: Content): void {
    this.veiled = false;
    if (content === "other") this.breakpoints.follow();
    if (content === "record") {
      this.#listening?.abort();
      this.#listening = undefined;
    }
    if (content === "record" && !this.shownFile) this.#close();
    if (this.#touring) this.#record = undefined;
    else if (content === "record" || (content === "samples" && !this.#record?.isStreamed))
      this.#noteRecord(content === "samples");
  }

  #noteRecord(isStreamed: boolean): void {
    const channels = this.display.channels();
    this.#record =
      channels.length > 0 ? { name: this.shownFile?.name ?? this.streamName, channels, isStreamed } : undefined;
    this.#reflectState();
    this.#panel?.forget();
  }

  openChosen(files: File[], add = false): void {
    if (files.length > 0)
      this.host.open(files, { add }).then(
        () => this.gestures.engage(),
        () => {},
      );
  }

  /** Plots a stream's lines until it ends, or the display is given something else. */
  async listen(stream: ReadableStream<Uint8Array>, signal?: AbortSignal): Promise<void> {
    if (this.kind.takes !== "recording") throw new Error("listen() is for the scope and the recorder");
    if (typeof stream?.getReader !== "function") refuse("the stream", "a ReadableStream", stream);
    this.#listening?.abort();
    const listening = new AbortController();
    this.#listening = listening;
    signal?.addEventListener("abort", () => listening.abort());
    let names = "";
    await listen(this.display, stream, listening.signal, () => {
      const now = this.display.channels().map(({ name, intervalS }) => name + intervalS);
      if (names === now.join()) return;
      names = now.join();
      this.#close();
      this.#noteRecord(true);
    });
  }

  /** Reads a source and shows it. Until that has succeeded, nothing changes. */
  async open(
    source: Source,
    { intervalS, unit, ...choices }: Corrections & Choices,
    load: AbortController,
    how: "declared" | "chosen" | "added" = "declared",
  ): Promise<void> {
    const [{ signal }, name] = [load, nameOf(source)];
    const progress = (message: string, share: number | undefined): void => {
      if (!signal.aborted) this.view.notices.showProgress(message, share, () => load.abort());
    };
    const isRecording = this.kind.takes === "recording";
    const onProgress = (name: string, share: number | undefined): void => progress(`Loading ${name}`, share);
    const files = await filesOf(source, { signal, isRecording, onProgress });
    if (isRecording) {
      const options = { ...choices, signal, onProgress: (share: number) => progress(`Reading ${name}`, share) };
      const shown = this.shownFile?.files ?? [];
      const read =
        how === "chosen"
          ? await this.#parts.open(files, shown, options)
          : { recording: await Recording.open(files, options), files };
      if (read.recording.channels.length === 0) {
        read.recording.free();
        throw new Error(`${name}: the file holds annotations only, and no signal`);
      }
      const whole = how === "chosen" ? { files: read.files } : source;
      const isAddition = shown.length > 0 && shown.every((file) => read.files.includes(file));
      const putBack = isAddition && how !== "declared" ? keepOnAdding(this.display, read.recording) : undefined;
      this.#showCorrected({ ...read, name: nameOf(whole), source: whole, corrections: choices }, { intervalS, unit });
      putBack?.();
      return;
    }
    const takesText = this.kind.takes === "text";
    if (takesText && files.length > 1) throw new Error(`${files.length} files were given; open one at a time`);
    const urls = "src" in source ? addressesOf(source) : [];
    const read = await Promise.all(
      files.map(async (file, at) => ({
        name: file.name,
        bytes: await readShort(file, "text" in source),
        fragment: urls[at]?.hash.slice(1),
      })),
    );
    signal.throwIfAborted();
    if (!read[0]) throw new Error("no file was given");
    if (takesText)
      return this.kind.showText?.(this.display, name, decodeText(read[0].bytes).replace(/\r\n?/g, "\n").trimEnd());
    const entry = (how === "declared" ? undefined : this.chosenEntry) ?? parseEntry(this.host.getAttribute("entry"));
    loadFiles(this.display, read, entry, how === "added");
    [this.programFile, this.#fresh] = [
      how === "added" ? undefined : { text: this.display.program?.text ?? "", source },
      true,
    ];
    this.#panel?.forget();
  }

  show(name: string, recording: Recording): void {
    this.#show({ name, recording, source: undefined, corrections: {} });
  }

  correct(corrections: Corrections): void {
    const { shownFile } = this;
    if (shownFile) this.#showCorrected(shownFile, corrections);
  }

  #showCorrected(opened: OpenedFrom, { intervalS, unit }: Corrections): void {
    if (intervalS === undefined && unit === undefined) {
      this.#show(opened);
      return;
    }
    const corrections = {
      ...opened.corrections,
      intervalS: intervalS ?? opened.corrections.intervalS,
      unit: unit ?? opened.corrections.unit,
    };
    try {
      this.#show({ ...opened, corrections, recording: opened.recording.corrected({ intervalS, unit }) });
    } finally {
      if (opened !== this.opened) opened.recording.free();
    }
  }

  #show(opened: OpenedFrom): void {
    this.display.load(opened.recording);
    this.adopt(opened);
  }

  /** Takes over the recording that the display shows. */
  adopt(opened: OpenedFrom): void {
    if (this.opened?.recording !== opened.recording) this.#close();
    [this.opened, this.#fresh] = [opened, true];
    this.#noteRecord(false);
  }

  /** Puts another machine behind the same `Display`. */
  replace(display: Display): void {
    this.display.replaceWith(display);
    this.#fitting.forget();
    if (this.#touring) this.#fitting.fit();
    this.breakpoints.follow();
    this.#fresh = true;
  }

  #close(): void {
    this.opened?.recording.free();
    this.opened = undefined;
  }

  /** Follows the element's own attributes. */
  reflect(): void {
    if (this.display.freed) return;
    const isTouring = isOn(this.host, "tour");
    this.#reflectTour(isTouring && !this.#isLoading && !this.#veiled);
    this.#reflectState();
    if ((isOn(this.host, "controls") && !isTouring) !== !!this.#panel) {
      this.#panel?.dispose();
      this.#panel = this.#panel
        ? undefined
        : new Panel(this, this.kind, (message) => this.view.bar.warn(message || this.#foldedWarning));
      this.view.panel.replaceChildren(...(this.#panel?.nodes ?? []));
    }
    if ((isOn(this.host, "inspector") && !isTouring) !== !!this.#inspector) {
      this.#inspector?.dispose();
      this.#inspector = this.#inspector ? undefined : new Inspector(this, this.kind.circuit);
      this.view.inspector.replaceChildren(...(this.#inspector?.nodes ?? []));
    }
    this.#panel?.lendTo(this.#inspector?.guest);
    this.#fitting.paintBackdrop();
    this.wake();
  }

  #reflectTour(isWanted: boolean): void {
    const touring = this.#touring;
    this.#touring = isWanted ? (touring ?? new Touring(this)) : undefined;
    if (!isWanted) touring?.dispose(true);
    this.#touring?.reflect();
  }

  /** While this is set, any tour stands aside, and the machine is the element's own. */
  set isLoading(isLoading: boolean) {
    this.#isLoading = isLoading;
    this.reflect();
  }

  /** Does some work on the element's own machine, for which any tour stands aside. */
  withoutTour<Result>(work: () => Result): Result {
    if (!this.#touring) return work();
    this.isLoading = true;
    try {
      return work();
    } finally {
      this.isLoading = false;
    }
  }

  get tour(): Tour | undefined {
    return this.#touring?.tour;
  }

  wake(): void {
    if (this.#visible) wake(this);
  }

  animate(elapsedMs: number): boolean {
    const { display, host, tour } = this;
    if (!this.#visible || this.#veiled || display.freed) return false;
    const wasEdited = this.#hasHadInput;
    if (this.#touring?.setUp()) this.#reflectState();
    if (host.paused) this.settle();
    else if (this.#inspector) this.#inspector.run(elapsedMs);
    else if (tour) tour.run(elapsedMs);
    else display.play(elapsedMs);
    tour?.sync(wasEdited || host.paused || !tour.isSlow);
    this.#draw();
    this.#panel?.sync(wasEdited);
    this.#inspector?.sync();
    return !host.paused && (!display.still || !!this.#inspector || !!tour?.isSlow);
  }

  /** Runs a stopped display just long enough for a change to show, unless its time is being inspected. */
  settle(always = false): void {
    if (!(this.host.paused || always) || this.display.posed || this.tour?.isSlow) return;
    if (this.#fresh) this.display.advance(this.kind.firstMs);
    else if (this.#unsettled && !this.#inspector) this.display.advance(this.kind.settleMs);
    // A measurement waits until the view has come to rest.
    if (this.kind.hasFaces && this.#record && !this.#inspector && !this.display.still)
      this.display.advance(this.kind.settleMs);
  }

  /** Draws a frame outside the animation: when data has loaded, and for printing. */
  drawSettled(): void {
    if (this.display.freed || this.#veiled) return;
    if (this.#isWaiting) return;
    this.#touring?.setUp();
    // A figure that is not yet in view must not show what it showed before.
    this.settle(this.#fitting.printing || this.#isFigure);
    this.#draw(true);
  }

  /** A tour, and a mere picture of a machine, are not drawn until they are seen. */
  get #isWaiting(): boolean {
    return (isOn(this.host, "tour") || this.host.inert) && !this.#visible && !this.#fitting.printing;
  }

  #print(printing: boolean): void {
    this.#fitting.printing = printing;
    this.drawSettled();
  }

  #draw(afresh = false): void {
    const { width } = this.display;
    // The paper's place and the plasma's cursor are controls that change in every frame, and nothing else follows them.
    if (this.#revision !== this.display.revision && (this.#hasHadInput || !this.kind.moving)) this.#reflectState();
    try {
      this.#fitting.fit();
      if (this.kind.isPaper && width !== this.display.width) this.#reflectState();
    } catch (error) {
      // Memory is full. The frame keeps its size, and is stretched.
      if (!(error instanceof InputError)) throw error;
    }
    this.view.stage.draw(this.display, afresh, !this.host.inert);
    this.#fitting.syncLegend();
  }

  #reflectState(): void {
    [this.#revision, this.#hasHadInput] = [this.display.revision, false];
    this.view.reflect(
      this.kind,
      stateOf(this.host, this.display, {
        veiled: this.#veiled,
        record: this.#record,
        isTouchable: !this.gestures.isOff,
      }),
    );
  }

  get #isFigure(): boolean {
    return this.view.stage.isFluid && !this.kind.isPaper;
  }

  /** What the reader assumed must be seen even while a figure's panel is folded away. */
  get #foldedWarning(): string {
    return this.#isFigure ? (this.shownFile?.recording.warnings.join(" ") ?? "") : "";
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
    this.#listening?.abort();
    this.#listeners.abort();
    this.#panel?.dispose();
    this.#inspector?.dispose();
    this.#touring?.dispose(false);
    this.#touring = undefined;
  }

  dispose(): void {
    this.#stop();
    this.#visibility.disconnect();
    [this.view.onResize, this.view.bar.display] = [undefined, undefined];
    for (const side of [this.view.panel, this.view.inspector]) side.replaceChildren();
    this.#close();
    [this.display.onChange, this.display.onContent] = [undefined, undefined];
    this.display.free();
  }
}
