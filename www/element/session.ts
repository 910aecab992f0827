import type { Display } from "../api/display.ts";
import { InputError, type PanicError } from "../api/guard.ts";
import { Inspector } from "../inspector/inspector.ts";
import type { Tour } from "../tour/tour.ts";
import { Breakpoints } from "../ui/breakpoints.ts";
import type { Bench, Draft } from "../ui/tool.ts";
import { stateOf } from "./appearance.ts";
import { isOn } from "./attributes.ts";
import { Contents, type Host } from "./contents.ts";
import { acceptDrops } from "./drops.ts";
import { Fitting } from "./fitting.ts";
import { Gestures } from "./gestures.ts";
import { offerKeyboard } from "./keyboard.ts";
import { Panel } from "./panel.ts";
import { type Animated, sleep, wake } from "./scheduler.ts";
import { Touring } from "./touring.ts";
import type { View } from "./view.ts";

/** A display while it is in a page: its animation, its input and its panel. */
export class Session extends Contents implements Animated, Bench {
  readonly gestures: Gestures;
  readonly breakpoints: Breakpoints;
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
  /** What the view was last told, as JSON. */
  #reflected = "";
  #hasHadInput = false;
  #panel: Panel | undefined;
  #inspector: Inspector | undefined;
  #touring: Touring | undefined;
  /** A load is in progress, which a tour must wait for. */
  #isLoading = true;
  #draft: Draft | undefined;
  #visible = false;
  /** The screen is empty, since the machine does not have what the tag asks for. */
  #veiled = false;
  /** An input has not yet had time to show. */
  #unsettled = true;

  constructor(host: Host, view: View, display: Display) {
    super(host, view, display);
    const { signal } = this.#listeners;
    const { stage } = view;
    this.breakpoints = new Breakpoints(display);
    this.gestures = new Gestures(stage, display, this.kind.zooms, signal);
    display.onChange = (cause) => {
      if (cause === "shape") return this.wake();
      this.#unsettled = cause !== "time";
      this.fresh &&= cause !== "time";
      this.#hasHadInput ||= cause === "input";
      if (cause === "input") this.onEdit?.();
      this.wake();
    };
    display.onContent = (content) => {
      this.veiled = false;
      if (content === "other") this.breakpoints.follow();
      this.follow(content, !this.#touring);
    };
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

  protected announce(): void {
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

  /** Puts another machine behind the same `Display`. */
  replace(display: Display): void {
    this.display.replaceWith(display);
    this.#fitting.forget();
    if (this.#touring) this.#fitting.fit();
    this.breakpoints.follow();
    this.fresh = true;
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
    if (this.fresh) this.display.advance(this.kind.firstMs);
    else if (this.#unsettled && !this.#inspector) this.display.advance(this.kind.settleMs);
    // A measurement waits until the view has come to rest.
    if (this.kind.hasFaces && this.record && !this.#inspector && !this.display.still)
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
    if (this.#revision !== this.display.revision && (this.#hasHadInput || !this.kind.moving)) this.#reflectState(true);
    try {
      this.#fitting.fit();
      if (this.kind.isPaper && width !== this.display.width) this.#reflectState();
    } catch (error) {
      // Memory is full. The frame keeps its size, and is stretched.
      if (!(error instanceof InputError)) throw error;
    }
    this.view.stage.draw(this.display, afresh);
    this.#fitting.syncLegend();
  }

  /** Most frames of a drag change nothing around the picture, and writing to the page would restyle it. */
  #reflectState(onlyIfChanged = false): void {
    const shown = { veiled: this.#veiled, record: this.record, isTouchable: !this.gestures.isOff };
    const [state, before] = [stateOf(this.host, this.display, shown), this.#reflected];
    [this.#revision, this.#hasHadInput, this.#reflected] = [this.display.revision, false, JSON.stringify(state)];
    if (!onlyIfChanged || this.#reflected !== before) this.view.reflect(this.kind, state);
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
    this.stopListening();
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
    this.close();
    [this.display.onChange, this.display.onContent] = [undefined, undefined];
    this.display.free();
  }
}
