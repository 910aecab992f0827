// The row under a machine: taking its work elsewhere, and setting it aside.

import { button, html, setText } from "../ui/dom.ts";
import { fragmentOf } from "./links.ts";
import type { Machine } from "./machines.ts";

const RECORDINGS =
  "Recordings stay out of links, so send the files too. Embed code names your file, which must lie beside your page.";
const WHAT_IS_SHARED: Record<string, string> = {
  scope: RECORDINGS,
  recorder: RECORDINGS,
  dots: "A link holds the settings, the program and what you drew.",
  starburst: "A link holds the settings, the text and the program.",
  plasma: "A link holds the settings, and what you drew or typed.",
};

export function offerSharing(machine: Machine): void {
  const { element, type, keeper } = machine;
  const output = html("textarea", { readonly: true, rows: 3, hidden: true, "aria-label": "What was copied" });
  const status = html("p", { role: "status" }, WHAT_IS_SHARED[type]);
  const copy = async (text: string): Promise<void> => {
    Object.assign(output, { value: text, hidden: false });
    output.select();
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    status.textContent = `${copied ? "Copied." : "Copy it from the box below."} ${WHAT_IS_SHARED[type]}`;
  };
  const link = button("Copy link", () => copy(new URL(fragmentOf(machine), location.href).href));
  const script = html("script", { src: new URL("package/flyback.standalone.js", document.baseURI).href }).outerHTML;
  const embed = button("Copy embed code", () => element.display && copy(`${script}\n${element.embedCode()}`));
  const afresh = button("Start afresh", () => keeper.startAfresh());
  const earlier = [
    button("Bring back earlier work", () => keeper.bringBack()),
    button("Forget earlier work", () => keeper.forgetEarlier()),
  ];
  for (const part of [link, embed, afresh, ...earlier]) part.ariaLabel = `${part.textContent}, ${type}`;
  element.after(html("div", { class: "sharing" }, link, embed, afresh, ...earlier, status, output));

  // Above the machine, where someone who has followed a link is looking.
  const [message, undo] = [html("span", { role: "status" }), button("Undo", () => keeper.bringBack())];
  const notice = html("p", { class: "notice kept" }, message, undo);
  element.before(notice);
  const sync = (): void => {
    for (const part of earlier) part.hidden = !keeper.hasEarlier;
    [notice.hidden, undo.hidden] = [!keeper.notice, !keeper.canUndo];
    setText(message, keeper.notice);
  };
  keeper.addEventListener("change", sync);
  sync();
}
