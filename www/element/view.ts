import inspectorStyles from "../inspector/inspector.css";
import type { Kind } from "../machines/kind.ts";
import { button, html, setAttributes, setText } from "../ui/dom.ts";
import { isOn } from "./attributes.ts";
import { Notices } from "./notices.ts";
import panelStyles from "./panel.css";
import { Stage } from "./stage.ts";
import styles from "./styles.css";

/** A constructed sheet needs no 'unsafe-inline' in the page's policy, but serves only one document. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

/** The element's shadow tree. It has its final size before anything has loaded. */
export class View {
  readonly root = html("div", { class: "layout" });
  readonly stage = new Stage(this.root);
  readonly notices = new Notices();
  readonly panel = html("div", { class: "scroller" });
  readonly inspector = html("div", { class: "scroller" });
  readonly #host: HTMLElement;
  readonly #pause = button("Pause", () => this.#toggle("paused"), {
    part: "button pause",
    class: "pause",
  });
  readonly #inspect = button("Inspect", () => this.#toggle("inspector"), { part: "button inspect" });
  readonly #hint = html("span", { class: "hint", part: "hint" });
  readonly #warning = html("span", { class: "hint alarm", part: "warning", role: "status" });

  constructor(host: HTMLElement) {
    this.#host = host;
    const shadow = host.attachShadow({ mode: "open" });
    this.adoptStyles();
    this.stage.root.append(this.notices.root);
    const bar = html("div", { class: "bar", part: "bar" }, this.#pause, this.#inspect, this.#hint, this.#warning);
    this.root.append(
      html("div", { class: "screen" }, this.stage.root, bar),
      html("div", { class: "side inspector", part: "inspector" }, this.inspector),
      html("div", { class: "side panel", part: "panel" }, this.panel),
    );
    shadow.append(html("div", { class: "strut" }), html("div", { class: "container" }, this.root));

    // Documentation sites bind plain keys, and cannot see that a field in here has the focus.
    for (const type of ["keydown", "keypress"] as const) {
      this.root.addEventListener(type, (event) => {
        const typing = (event.target as Element).matches("input, textarea, select, .sideways");
        if (typing && !event.ctrlKey && !event.metaKey && event.key !== "Tab") event.stopPropagation();
      });
    }
  }

  #toggle(name: string): void {
    setAttributes(this.#host, { [name]: !isOn(this.#host, name) });
  }

  adoptStyles(): void {
    const { ownerDocument: page, shadowRoot } = this.#host;
    if (!page.defaultView || !shadowRoot) return;
    const sheet = sheets.get(page) ?? new page.defaultView.CSSStyleSheet();
    if (!sheets.has(page)) sheet.replaceSync(styles + panelStyles + inspectorStyles);
    sheets.set(page, sheet);
    shadowRoot.adoptedStyleSheets = [sheet];
  }

  /** Stands in the hint's place while it is not empty. */
  warn(message: string): void {
    setText(this.#warning, message);
    this.#hint.hidden = !!message;
  }

  /** Follows the element's own attributes. `showing` says whether the canvas has what the tag asks for. */
  reflect(kind: Kind, showing: boolean): void {
    const [host, { stage, root }] = [this.#host, this];
    const [poster, controls, inspector] = [
      host.getAttribute("poster") ?? undefined,
      isOn(host, "controls"),
      isOn(host, "inspector"),
    ];
    if (!showing) stage.clear(kind.width, kind.height);
    setAttributes(stage.poster, { src: poster, hidden: !poster || showing });
    setAttributes(stage.canvas, { "aria-label": host.getAttribute("alt") || kind.alt });
    setAttributes(this.#inspect, { hidden: !controls, "aria-pressed": String(inspector) });
    setText(this.#hint, kind.hint);
    setText(this.#pause, isOn(host, "paused") ? "Play" : "Pause");
    root.classList.toggle("empty", !showing);
    root.classList.toggle("zooms", kind.zooms);
    root.classList.toggle("with-panel", controls);
    root.classList.toggle("with-inspector", inspector);
  }
}
