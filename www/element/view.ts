import inspectorStyles from "../inspector/inspector.css";
import type { Kind } from "../machines/kind.ts";
import editorStyles from "../tools/editor.css";
import tourFigureStyles from "../tour/figure.css";
import tourStyles from "../tour/tour.css";
import { html, setAttributes, setText } from "../ui/dom.ts";
import { isOn } from "./attributes.ts";
import { Bar, type BarState, type Printable } from "./bar.ts";
import figureStyles from "./figure.css";
import { Notices } from "./notices.ts";
import panelStyles from "./panel.css";
import { Stage } from "./stage.ts";
import styles from "./styles.css";

/** A constructed sheet needs no 'unsafe-inline' in the page's policy, but serves only one document. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

export interface ViewState extends BarState {
  /** Whether the canvas has what the tag asks for. */
  showing: boolean;
  alt: string;
  isTouchable: boolean;
  /** How many leads the recorder is to have room for, one above the other. */
  strips: number;
}

/** The element's shadow tree. It has its final size before anything has loaded. */
export class View {
  readonly root = html("div", { class: "layout" });
  readonly stage = new Stage(this.root);
  readonly notices = new Notices();
  readonly panel = html("div", { class: "scroller" });
  readonly inspector = html("div", { class: "scroller" });
  readonly guide = html("div", { class: "guide", part: "tour" });
  /** The picture and its buttons. */
  readonly screen = html("div", { class: "screen" });
  readonly bar: Bar;
  readonly #keys = html("p", { id: "keys", hidden: true });
  /** Gives a box that shrinks to fit a width to start from. */
  readonly #strut = html("div", { class: "strut" });
  /** As wide as the room for the picture, and in a figure as high. The stage's size never moves it. */
  readonly #ruler = html("div", { class: "ruler" });
  /** Has the colours that a figure is to take. */
  readonly probe = html("span", { class: "probe" });
  /** Called when the room for the picture has changed. */
  onResize: (() => void) | undefined;
  readonly #room = new ResizeObserver(() => {
    this.stage.measure();
    this.onResize?.();
  });

  constructor(readonly host: Printable) {
    this.bar = new Bar(host, this.stage.canvas, (open) => this.root.classList.toggle("unfolded", open));
    const shadow = host.attachShadow({ mode: "open" });
    this.adoptStyles();
    this.stage.root.append(this.notices.root);
    this.stage.canvas.setAttribute("aria-describedby", this.#keys.id);
    this.screen.append(html("div", { class: "room" }, this.#ruler, this.stage.root), this.bar.root, this.#keys);
    this.root.append(
      this.screen,
      this.guide,
      html("div", { class: "side inspector", part: "inspector" }, this.inspector),
      html("div", { class: "side panel", part: "panel" }, this.panel),
    );
    shadow.append(this.#strut, html("div", { class: "container" }, this.root, this.probe));

    this.bar.root.addEventListener("click", ({ target }) => {
      if ((target as Element).part.contains("inspect") && isOn(host, "inspector")) this.reveal(this.inspector);
    });

    // Documentation sites bind plain keys, and cannot see that a field in here has the focus.
    for (const type of ["keydown", "keypress"] as const) {
      this.root.addEventListener(type, (event) => {
        const typing = (event.target as Element).matches("input, textarea, select, .sideways");
        if (typing && !event.ctrlKey && !event.metaKey && event.key !== "Tab") event.stopPropagation();
      });
    }
  }

  /** In one column, scrolls a part of the inspector or the panel to just under the picture. */
  reveal(node: HTMLElement): void {
    if (getComputedStyle(this.screen).position !== "sticky") return;
    node.style.scrollMarginTop = `${this.screen.offsetHeight}px`;
    node.scrollIntoView();
    node.style.scrollMarginTop = "";
  }

  /** Watches its size while it is in a document. The first report comes before the first paint. */
  watchSize(watching: boolean): void {
    this.#room.disconnect();
    if (watching) this.#room.observe(this.#ruler);
  }

  adoptStyles(): void {
    const { ownerDocument: page, shadowRoot } = this.host;
    if (!page.defaultView || !shadowRoot) return;
    const sheet = sheets.get(page) ?? new page.defaultView.CSSStyleSheet();
    if (!sheets.has(page))
      sheet.replaceSync(
        styles + panelStyles + inspectorStyles + editorStyles + figureStyles + tourStyles + tourFigureStyles,
      );
    sheets.set(page, sheet);
    shadowRoot.adoptedStyleSheets = [sheet];
  }

  /** Follows the element's own attributes, and what it shows. */
  reflect(kind: Kind, state: ViewState): void {
    const { host, stage, root } = this;
    const poster = host.getAttribute("poster") ?? undefined;
    const isTouring = isOn(host, "tour");
    root.classList.toggle("empty", !state.showing);
    root.classList.toggle("zooms", kind.zooms);
    root.classList.toggle("with-panel", isOn(host, "controls") && !isTouring);
    root.classList.toggle("with-inspector", isOn(host, "inspector") && !isTouring);
    root.classList.toggle("touring", isTouring);
    root.classList.toggle("touchable", state.isTouchable);
    root.dataset.type = host.type;
    setText(this.#keys, state.isTouchable ? kind.keys : "The left and right arrows go through the tour.");
    root.classList.toggle("figure", state.face === "figure");
    this.bar.reflect(state, kind);
    root.classList.toggle("fluid", state.face === "figure");
    root.classList.toggle("paper", !!kind.isPaper);
    root.style.setProperty("--strips", String(state.strips));
    if (kind.isPaper) stage.shape(kind.width, kind.height);
    stage.isFluid = state.face === "figure" || !!kind.isPaper;
    if (!state.showing) stage.clear(kind.width, kind.height);
    setAttributes(stage.poster, { src: poster, hidden: !poster || state.showing });
    setAttributes(stage.canvas, { "aria-label": host.getAttribute("alt") || state.alt });
  }
}
