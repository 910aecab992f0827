// The row of buttons under a display.

import type { Display } from "../api/display.ts";
import type { Value } from "../api/types.ts";
import type { Kind } from "../machines/kind.ts";
import { button, html, saveFile, setAttributes, setText, svg } from "../ui/dom.ts";
import { isOn } from "./attributes.ts";

const ICONS = {
  "Zoom out": "M3 8h10",
  "Zoom in": "M3 8h10M8 3v10",
  "Previous edge": "M9 13h2.5V3H15M5.5 5 2 8l3.5 3",
  "Next edge": "M1 13h3.5V3H7M10.5 5 14 8l-3.5 3",
  Print: "M4.5 6V2h7v4M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7V14h-7z",
  "Save PNG": "M8 2v8M4.5 6.5 8 10l3.5-3.5M2.5 13.5h11",
  "Full screen": "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
};

function iconButton(label: keyof typeof ICONS, onClick: () => void, kind = ""): HTMLButtonElement {
  const element = button("", onClick, { class: `icon ${kind}`, title: label });
  element.append(svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[label] })));
  return element;
}

const titleOf = (measurement: string): string =>
  ({ none: "Measure", rms: "RMS" })[measurement] ??
  measurement.replace(/^./, (first) => first.toUpperCase()).replaceAll("-", " ");

export type Printable = HTMLElement & { type: string; print(): void };

export interface BarState {
  hint: string;
  /** The scope's face; undefined for the other machines. */
  face: "instrument" | "figure" | undefined;
  /** Whether anything can move by itself. */
  isLive: boolean;
  /** The controls that the buttons show. Undefined until the machine has loaded. */
  settings?: Settings;
}

type Settings = Partial<Record<"layout" | "cursors" | "domain" | "measure" | "calipers" | "run", Value>>;

export function settingsOf(display: Display): Settings {
  const names = { scope: ["layout", "cursors", "domain", "measure"], recorder: ["calipers", "run"] }[
    display.type as string
  ];
  return Object.fromEntries(names?.map((name) => [name, display.get(name)]) ?? []);
}

export class Bar {
  /** The running machine, for the buttons to work on. */
  display: Display | undefined;
  readonly root: HTMLElement;
  readonly #host: Printable;
  readonly #canvas: HTMLCanvasElement;
  readonly #pause = button("Pause", () => this.#playOrPause(), { part: "button pause", class: "pause" });
  readonly #inspect = button("Inspect", () => this.#toggle("inspector"), { part: "button inspect" });
  readonly #tour = button("Tour", () => this.#toggle("tour"));
  #hasToured = false;
  readonly #face = button("", () => this.display?.nudge("face", true), { class: "face" });
  readonly #switches = {
    layout: button("Overlay", () => this.display?.nudge("layout", true), { class: "spare" }),
    domain: button("Spectrum", () => this.display?.key("f")),
    cursors: button("Cursors", () => this.display?.nudge("cursors", true)),
  };
  readonly #measure = html("select", { "aria-label": "Measure" });
  readonly #figureTools = html(
    "span",
    { class: "figure-tools" },
    iconButton("Zoom out", () => this.display?.act("zoom-out")),
    iconButton("Zoom in", () => this.display?.act("zoom-in")),
    button("Fit", () => this.display?.act("autoscale"), { title: "Or double-click the figure" }),
    iconButton("Previous edge", () => this.display?.act("previous-edge"), "spare"),
    iconButton("Next edge", () => this.display?.act("next-edge"), "spare"),
    ...Object.values(this.#switches),
    this.#measure,
  );
  readonly #calipers = button("Calipers", () => {
    this.display?.key("c");
    if (this.display?.get("calipers")) this.#canvas.focus({ preventScroll: true });
  });
  readonly #print = iconButton("Print", () => this.#host.print());
  readonly #hint = html("span", { class: "hint", part: "hint" });
  readonly #warning = html("span", { class: "alarm", part: "warning", role: "status" });
  readonly #more: HTMLElement;

  constructor(host: Printable, canvas: HTMLCanvasElement, fold: (open: boolean) => void) {
    this.#host = host;
    this.#canvas = canvas;
    this.#measure.addEventListener("change", () => this.display?.set("measure", this.#measure.value));
    const save = iconButton("Save PNG", () =>
      canvas.toBlob((blob) => blob && saveFile(`flyback-${this.display?.type}.png`, blob)),
    );
    const enlarge = iconButton("Full screen", () => {
      (host.matches(":fullscreen") ? host.ownerDocument.exitFullscreen() : host.requestFullscreen()).catch(() => {});
    });
    enlarge.hidden = !document.fullscreenEnabled;
    this.#more = button(
      "More",
      () => {
        const open = this.#more.ariaExpanded !== "true";
        this.#more.ariaExpanded = String(open);
        fold(open);
      },
      { class: "more", "aria-expanded": "false" },
    );
    const words = html("span", { class: "words" }, this.#hint, this.#warning);
    this.root = html(
      "div",
      { class: "bar", part: "bar" },
      this.#pause,
      this.#figureTools,
      this.#calipers,
      this.#inspect,
      this.#tour,
      words,
      this.#face,
      this.#print,
      save,
      enlarge,
      this.#more,
    );
  }

  #toggle(name: string): void {
    setAttributes(this.#host, { [name]: !isOn(this.#host, name) });
  }

  /** Calipers, paging and going to a beat stop the recorder's paper, and Play starts it again. */
  #playOrPause(): void {
    const isStopped = this.display?.freed === false && settingsOf(this.display).run === false;
    if (isStopped) this.display?.set("run", true);
    if (!isStopped || isOn(this.#host, "paused")) this.#toggle("paused");
  }

  /** Stands in the hint's place while it is not empty. */
  warn(message: string): void {
    setText(this.#warning, message);
    this.#warning.title = message;
    this.#hint.hidden = !!message;
  }

  reflect({ hint, face, isLive, settings }: BarState, { isPaper }: Kind): void {
    const [host, isFigure] = [this.#host, face === "figure"];
    const controls = isOn(host, "controls") && !isOn(host, "tour");
    setAttributes(this.#inspect, {
      hidden: !controls || (isFigure && !isOn(host, "inspector")),
      "aria-pressed": String(isOn(host, "inspector")),
    });
    setText(this.#hint, hint);
    setText(this.#pause, isOn(host, "paused") || settings?.run === false ? "Play" : "Pause");
    setText(this.#face, isFigure ? "1986 screen" : "Figure");
    this.#pause.hidden = isFigure && !isLive;
    this.#face.hidden = !(face && controls);
    for (const part of [this.#figureTools, this.#more]) part.hidden = !(isFigure && controls);
    this.root.hidden = isFigure && !isLive && !controls;
    this.#calipers.hidden = !(isPaper && controls);
    this.#print.hidden = !isPaper || isOn(host, "tour");
    this.#tour.hidden = !(controls && this.#hasToured);
    this.#hasToured ||= isOn(host, "tour");
    // A page may have many displays, whose buttons would otherwise all sound alike.
    for (const part of this.root.querySelectorAll("button"))
      part.ariaLabel = `${part.textContent || part.title}, ${host.type}`;
    if (!settings || this.display?.freed !== false) return;
    if (isPaper) this.#calipers.ariaPressed = String(settings.calipers);
    if (!isFigure) return;
    this.#switches.layout.ariaPressed = String(settings.layout === "overlaid");
    this.#switches.cursors.ariaPressed = String(settings.cursors);
    this.#switches.domain.ariaPressed = String(settings.domain === "spectrum");
    if (this.#measure.length === 0) {
      const { options = [] } = this.display.control("measure") ?? {};
      this.#measure.append(...options.map((value) => html("option", { value }, titleOf(String(value)))));
    }
    this.#measure.value = String(settings.measure);
  }
}
