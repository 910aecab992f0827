import { html } from "./dom.ts";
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
  readonly pause = html("button", { type: "button", part: "button pause", class: "pause" }, "Pause");
  readonly hint = html("span", { class: "hint", part: "hint" });
  readonly panel = html("div", { class: "scroller" });

  constructor(shadow: ShadowRoot) {
    // A constructed sheet needs no 'unsafe-inline' in the page's policy.
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(styles + panelStyles);
    }
    shadow.adoptedStyleSheets = [sheet];
    this.stage.root.append(this.notices.root);
    const bar = html("div", { class: "bar", part: "bar" }, this.pause, this.hint);
    this.root.append(
      html("div", { class: "screen" }, this.stage.root, bar),
      html("div", { class: "panel", part: "panel" }, this.panel),
    );
    shadow.append(html("div", { class: "container" }, this.root));

    // Documentation sites bind plain keys, and cannot see that a field in here has the focus.
    for (const type of ["keydown", "keypress"] as const) {
      this.root.addEventListener(type, (event) => {
        const typing = (event.target as Element).matches("input, textarea, select");
        if (typing && !event.ctrlKey && !event.metaKey && event.key !== "Tab") event.stopPropagation();
      });
    }
  }
}
