import { PLASMA } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import { button, html } from "../../ui/dom.ts";
import type { Bench, Tool } from "../../ui/tool.ts";

const PAGE = PLASMA.page;

/** Typing at the cursor from a field, since a canvas brings up no keyboard on a touch screen. */
export function typingTool({ display }: Bench): Tool {
  const input = html("input", {
    type: "text",
    name: "typing",
    maxlength: 200,
    "aria-label": "Text to write",
    placeholder: "Text to write at the cursor",
  });
  const write = (): void => {
    for (const character of input.value) display.key(character);
    input.value = "";
  };
  input.addEventListener("keydown", (event) => event.key === "Enter" && write());
  return { root: html("div", { class: "field buttons" }, input, button("Write", write)) };
}

/** What the plasma panel makes of `src`, inline text or a dropped file. */
export function typeOnBlankPanel(display: Display, name: string, text: string): void {
  const lines = text
    .split("\n")
    .reduce((sum, line) => sum + Math.max(Math.ceil([...line].length / PAGE.columns), 1), 0);
  if (lines > PAGE.lines) {
    throw new Error(
      `${name}: the panel holds ${PAGE.lines} lines of ${PAGE.columns} characters, and this needs ${lines}`,
    );
  }
  display.act("erase");
  display.set("cursor-x", PAGE.margin);
  display.set("cursor-y", PAGE.margin);
  for (const character of text) display.key(character === "\t" ? " " : character);
}
