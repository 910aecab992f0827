import inspectorStyles from "../inspector/inspector.css";
import type { Kind } from "../machines/kind.ts";
import { button, html, setAttributes, setText } from "../ui/dom.ts";
import { Notices } from "./notices.ts";
import panelStyles from "./panel.css";
import { Stage } from "./stage.ts";
import styles from "./styles.css";

let sheet: CSSStyleSheet | undefined;

/** The element's shadow tree. It has its final size before anything has loaded. */
export class View {
  readonly root = html("div", { class: "layout" });
  readonly stage = new Stage(this.root);
  readonly notices = new Notices();
  readonly panel = html("div", { class: "scroller" });
  readonly inspector = html("div", { class: "scroller" });
  readonly #host: HTMLElement;
  readonly #pause = button("Pause", () => this.#host.toggleAttribute("paused"), {
    part: "button pause",
    class: "pause",
  });
  readonly #inspect = button("Inspect", () => this.#host.toggleAttribute("inspector"), { part: "button inspect" });
  readonly #hint = html("span", { class: "hint", part: "hint" });

  constructor(host: HTMLElement) {
    this.#host = host;
    // A constructed sheet needs no 'unsafe-inline' in the page's policy.
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(styles + panelStyles + inspectorStyles);
    }
    const shadow = host.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    this.stage.root.append(this.notices.root);
    const bar = html("div", { class: "bar", part: "bar" }, this.#pause, this.#inspect, this.#hint);
    this.root.append(
      html("div", { class: "screen" }, this.stage.root, bar),
      html("div", { class: "side inspector", part: "inspector" }, this.inspector),
      html("div", { class: "side panel", part: "panel" }, this.panel),
    );
    shadow.append(html("div", { class: "container" }, this.root));

    // Documentation sites bind plain keys, and cannot see that a field in here has the focus.
    for (const type of ["keydown", "keypress"] as const) {
      this.root.addEventListener(type, (event) => {
        const typing = (event.target as Element).matches("input, textarea, select, .sideways");
        if (typing && !event.ctrlKey && !event.metaKey && event.key !== "Tab") event.stopPropagation();
      });
    }
  }

  /** Follows the element's own attributes. */
  reflect(kind: Kind, running: boolean): void {
    const [host, { stage, root }] = [this.#host, this];
    const [poster, controls, inspector] = [
      host.getAttribute("poster") ?? undefined,
      host.hasAttribute("controls"),
      host.hasAttribute("inspector"),
    ];
    if (!running) stage.resize(kind.width, kind.height);
    setAttributes(stage.poster, { src: poster, hidden: !poster || running });
    setAttributes(stage.canvas, { "aria-label": host.getAttribute("alt") || kind.alt });
    setAttributes(this.#inspect, { hidden: !controls, "aria-pressed": String(inspector) });
    setText(this.#hint, kind.hint);
    setText(this.#pause, host.hasAttribute("paused") ? "Play" : "Pause");
    root.classList.toggle("with-panel", controls);
    root.classList.toggle("with-inspector", inspector);
  }
}
