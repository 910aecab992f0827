import type { Display } from "flyback";
import { button, html } from "../ui/dom.ts";
import { fragmentOf } from "./links.ts";
import type { Machine } from "./machines.ts";

const LEFT_OUT: Record<string, string> = {
  scope: "Recordings stay out of links. In embed code, name yours with src.",
  recorder: "Recordings stay out of links. In embed code, name yours with src.",
  dots: "A link holds the settings and the program, but not what was drawn by hand.",
  starburst: "A link holds the settings, the text and the program.",
  plasma: "A link holds the settings. What is written on the panel stays on the panel.",
};

function attribute(name: string, value: string): string {
  return ` ${name}="${value.replace(/[&"<>\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** The script and the tag that give a display's present settings. */
function embedCode(display: Display, alt: string): string {
  let attributes = attribute("type", display.type) + attribute("alt", alt);
  for (const { name, default: usual } of display.controls()) {
    if (display.get(name) !== usual) attributes += attribute(name, String(display.get(name)));
  }
  let content = "";
  const { program } = display;
  if (program && program.text !== display.examples()[0]?.text) {
    // Markdown would end the HTML at a blank line, and some text would end the script.
    const lines = program.text.split(/\r\n?|\n/).filter((line) => line.trim());
    if (/<[/!]/.test(program.text))
      attributes += attribute("src", `data:text/plain,${encodeURIComponent(program.text)}`);
    else content = `\n<script type="text/plain">\n${lines.join("\n")}\n</script>\n`;
    if (program.entry) attributes += attribute("entry", String(program.entry));
  }
  const script = new URL("package/flyback.standalone.js", document.baseURI).href;
  return `<script${attribute("src", script)}></script>\n<flyback-display${attributes} controls>${content}</flyback-display>`;
}

export function offerSharing(machine: Machine): void {
  const { element, section, type } = machine;
  const output = html("textarea", { readonly: true, rows: 3, hidden: true, "aria-label": "What was copied" });
  const status = html("p", { role: "status" }, LEFT_OUT[type]);
  const copy = async (text: string): Promise<void> => {
    Object.assign(output, { value: text, hidden: false });
    output.select();
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    status.textContent = `${copied ? "Copied." : "Copy it from the box below."} ${LEFT_OUT[type]}`;
  };
  const link = button("Copy link", () => copy(new URL(fragmentOf(machine), location.href).href));
  const embed = button(
    "Copy embed code",
    () => element.display && copy(embedCode(element.display, section.querySelector("h2")?.textContent ?? "")),
  );
  element.after(html("div", { class: "sharing" }, link, embed, status, output));
}
