import { Display } from "../api/display.ts";
import type { Kind } from "../machines/kind.ts";
import { Tour } from "../tour/tour.ts";
import { isOn } from "./attributes.ts";
import { type Describable, type Held, hold } from "./description.ts";
import type { Gestures } from "./gestures.ts";
import type { View } from "./view.ts";

interface Tourable extends Describable {
  readonly host: HTMLElement & { paused: boolean };
  readonly view: View;
  readonly kind: Kind;
  readonly gestures: Gestures;
  wake(): void;
}

const STEP_KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** A tour that stands in front of what an element showed, and gives that back when it ends. */
export class Touring {
  readonly tour: Tour;
  readonly #session: Tourable;
  readonly #held: Held;
  readonly #listeners = new AbortController();

  constructor(session: Tourable) {
    const { display, host, view, kind } = session;
    [this.#session, this.#held] = [session, hold(session)];
    const stand = {
      display,
      glass: view.stage.glass,
      powerOn: () => session.replace(new Display(display.type)),
      pause(paused: boolean): boolean {
        const before = host.paused;
        host.paused = paused;
        return before;
      },
      wake: () => session.wake(),
      choose: (number: number | undefined) => this.#choose(number),
    };
    this.tour = new Tour(stand, kind.tour, display.type);
    view.guide.append(this.tour.root);
    view.root.addEventListener("keydown", (event) => this.#key(event), { signal: this.#listeners.signal });
  }

  #choose(number: number | undefined): void {
    const { host, view } = this.#session;
    if (number === undefined) {
      if (host.dispatchEvent(new Event("tourend", { cancelable: true })) && isOn(host, "controls")) {
        host.removeAttribute("tour");
        view.stage.canvas.focus({ preventScroll: true });
      }
      return;
    }
    host.setAttribute("tour-step", String(number));
    host.dispatchEvent(new Event("tourstep"));
    // On a small screen the next step's words begin above the buttons that lead to it.
    const stickyTop = Number.parseFloat(getComputedStyle(view.screen).top) || 0;
    if (host.getBoundingClientRect().top < stickyTop - 1) host.scrollIntoView({ behavior: "instant" });
  }

  #key(event: KeyboardEvent): void {
    const by = STEP_KEYS[event.key];
    const isTaken = (event.target as Element).matches("input") || event.altKey || event.metaKey || event.ctrlKey;
    if (!by || isTaken) return;
    event.preventDefault();
    event.stopPropagation();
    this.tour.move(by);
  }

  /** Follows the element's attributes. */
  reflect(): void {
    const { host, gestures } = this.#session;
    const ending = host.getAttribute("tour-end") ?? (isOn(host, "controls") ? "Controls" : "");
    this.tour.show(Number(host.getAttribute("tour-step")), ending);
    gestures.isOff = !this.tour.isTouchable;
  }

  /** Returns whether there was anything to do. */
  setUp(): boolean {
    const wasDue = this.tour.setUp();
    this.#session.gestures.isOff = !this.tour.isTouchable;
    return wasDue;
  }

  /** `restore` is false where the machine is about to go. */
  dispose(restore: boolean): void {
    const { host, gestures } = this.#session;
    this.#listeners.abort();
    this.tour.dispose();
    gestures.isOff = false;
    if (restore) this.#held.restore({ paused: host.paused });
    else this.#held.release();
  }
}
