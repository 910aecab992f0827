import type { Display } from "../api/display.ts";
import { Overlay } from "../inspector/overlay.ts";
import { button, html, looseForm, setAttributes, setText } from "../ui/dom.ts";
import { Throttle } from "../ui/throttle.ts";
import type { Scene, Step } from "./step.ts";

/** What a tour needs of the element that it is in. */
export interface Stand {
  readonly display: Display;
  readonly glass: HTMLElement;
  /** Puts a machine that has just been powered on behind the display. */
  powerOn(): void;
  /** Returns whether it was paused before. */
  pause(paused: boolean): boolean;
  wake(): void;
  /** The reader asks for this step, counted from 1, or with `undefined`, to leave the tour. */
  choose(number: number | undefined): void;
}

const TALLIES_EVERY_MS = 250;
const TALLYING_SHARE = 0.03;

/** The step's text, with its terms marked. */
function paragraph(text: string): (HTMLElement | string)[] {
  return text.split(/(\*[^*]+\*|\{\w+ [^}]+\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [tint, ...words] = part.slice(1, -1).split(" ");
    return part.startsWith("*")
      ? html("dfn", {}, part.slice(1, -1))
      : html("span", { class: `chip ${tint}` }, words.join(" "));
  });
}

/** Leads a reader through a machine, a step at a time. */
export class Tour {
  readonly root: HTMLElement;
  readonly #stand: Stand;
  readonly #steps: readonly Step[];
  readonly #overlay = new Overlay();
  readonly #words = html("div", { class: "thought", "aria-live": "polite" });
  readonly #apparatus = Object.assign(looseForm(), { className: "apparatus" });
  readonly #tallies = html("dl", { class: "tallies" });
  readonly #numbers: HTMLElement[];
  readonly #back: HTMLButtonElement;
  readonly #next: HTMLButtonElement;
  readonly #tallying = new Throttle(TALLIES_EVERY_MS, TALLYING_SHARE, () => this.#tally());
  #number = 0;
  /** A knob has paused this step, which must not pause the next. */
  #isHeld = false;
  #height = 0;
  #hasSkipped = false;
  #begin: Step["begin"] | undefined;
  #scene: Scene = { knobs: [] };
  /** What the last step's button offers, if anything. */
  #ending = "";

  constructor(stand: Stand, steps: readonly Step[], machine: string) {
    [this.#stand, this.#steps] = [stand, steps];
    this.#numbers = steps.map(({ title }, index) =>
      button(String(index + 1), () => stand.choose(index + 1), { title, "aria-label": `Step ${index + 1}: ${title}` }),
    );
    this.#back = button("Back", () => this.move(-1));
    const goOn = (): void => (this.#isLast && this.#ending ? stand.choose(undefined) : this.move(1));
    this.#next = button("Next", goOn, { class: "primary" });
    this.root = html(
      "div",
      { class: "tour", role: "group", "aria-label": `Tour of the ${machine}` },
      this.#words,
      this.#apparatus,
      this.#tallies,
      html("div", { class: "stages" }, this.#back, html("div", { class: "numbers" }, ...this.#numbers), this.#next),
    );
    // What a knob changes need not be a control, and a paused machine asks for no frame by itself.
    for (const type of ["input", "click", "pointerdown", "pointermove"])
      this.#apparatus.addEventListener(type, () => stand.wake());
    stand.glass.append(this.#overlay.root);
  }

  get #isLast(): boolean {
    return this.#number === this.#steps.length;
  }

  get isSlow(): boolean {
    return !!this.#scene.run;
  }

  get isTouchable(): boolean {
    return !!this.#scene.isTouchable;
  }

  /** Goes some steps on or back, if there are so many. */
  move(by: number): void {
    if (this.#steps[this.#number - 1 + by]) this.#stand.choose(this.#number + by);
  }

  /** Shows the step with this number, or the nearest. `ending` names the way out after the last. */
  show(wanted: number, ending: string): void {
    const number = Math.min(Math.max(Math.floor(wanted) || 1, 1), this.#steps.length);
    if (number === this.#number && ending === this.#ending) return;
    if (number !== this.#number) {
      const { title, text, begin } = this.#steps[number - 1] as Step;
      this.#words.replaceChildren(html("h3", {}, title), html("p", {}, ...paragraph(text)));
      this.#begin = begin;
    }
    const isFirst = this.#number === 0;
    [this.#number, this.#ending] = [number, ending];
    if (!isFirst) this.setUp();
    for (const [index, part] of this.#numbers.entries())
      setAttributes(part, { "aria-current": index + 1 === number && "step" });
    setText(this.#next, (this.#isLast && ending) || "Next");
    // A disabled button would drop the focus.
    this.#back.ariaDisabled = String(number === 1);
    this.#next.ariaDisabled = String(this.#isLast && !ending);
  }

  /** Sets the machine up for the step, if that is still to do. The first waits for this, as it may never be seen. */
  setUp(): boolean {
    const stand = this.#stand;
    const isResized = this.#scene.followsSize && this.#height !== stand.display.height;
    const begin = this.#begin ?? (isResized ? this.#steps[this.#number - 1]?.begin : undefined);
    if (!begin) return false;
    const wasHeld = this.#isHeld;
    [this.#begin, this.#isHeld] = [undefined, false];
    if (wasHeld) stand.pause(false);
    const hadFocus = this.#apparatus.matches(":focus-within");
    stand.powerOn();
    this.#scene = begin(stand.display, () => {
      this.#isHeld ||= !stand.pause(true);
    });
    this.#height = stand.display.height;
    const { figure, knobs } = this.#scene;
    this.#apparatus.replaceChildren(...[figure ?? [], knobs].flat().map(({ root }) => root));
    if (hadFocus) this.#next.focus({ preventScroll: true });
    this.#tallies.replaceChildren();
    this.#tally();
    this.sync();
    return true;
  }

  /** Runs the machine for one animation frame. */
  run(elapsedMs: number): void {
    if (this.#scene.run) this.#scene.run(elapsedMs);
    else this.#stand.display.play(elapsedMs);
  }

  /** Called before each frame is drawn. Slow motion needs only every other one, and a figure costs more than a screen. */
  sync(isDue = true): void {
    this.#hasSkipped = !(isDue || this.#hasSkipped);
    if (this.#hasSkipped) return;
    const { figure, knobs, lens, marksBeam, tallies } = this.#scene;
    for (const part of [figure, ...knobs]) part?.sync();
    this.#overlay.show(this.#stand.display, marksBeam?.() ?? false, lens);
    if (tallies) this.#tallying.request();
  }

  #tally(): void {
    if (this.#stand.display.freed) return;
    Object.entries(this.#scene.tallies?.() ?? {}).forEach(([name, value], index) => {
      const entry =
        this.#tallies.children[index] ?? this.#tallies.appendChild(html("div", {}, html("dt", {}, name), html("dd")));
      setText(entry.lastChild as Node, value.toLocaleString("en"));
    });
  }

  dispose(): void {
    this.#tallying.cancel();
    this.#overlay.root.remove();
    this.root.remove();
  }
}
