import { STARBURST } from "../../../build/generated/facts.ts";
import { glyph, traceGlyph } from "../../api/functions.ts";
import { button, group, html, row, setAttributes, setText, svg } from "../../ui/dom.ts";
import type { Tool } from "../../ui/tool.ts";

/** Shows the path that the board takes for any 15 bits. */
export function glyphTool(): Tool {
  let segments = 0;
  const picture = svg("svg", { viewBox: "-0.4 -2.5 3.8 3", role: "img", "aria-label": "The beam's path" });
  const note = html("p", { class: "note" });
  const character = html("input", { type: "text", value: "R", name: "glyph" });
  const toggles = Array.from({ length: STARBURST.segments }, (_, bit) =>
    button(`${bit < 8 ? "A" : "B"}${bit % 8}`, () => set(segments ^ (1 << bit))),
  );

  function set(next: number): void {
    segments = next;
    for (const [bit, toggle] of toggles.entries())
      setAttributes(toggle, { "aria-pressed": String(((segments >> bit) & 1) === 1) });
    const lines = traceGlyph(segments).map(({ x0, y0, x1, y1, lit, bit }) =>
      svg("line", { x1: x0, y1: -y0, x2: x1, y2: -y1, class: lit ? "lit" : bit === null && "dark" }),
    );
    picture.replaceChildren(...lines);
    const [a, b] = [segments & 0xff, (segments >> 8) | 0x80].map((byte) =>
      byte.toString(16).toUpperCase().padStart(2, "0"),
    );
    const remark =
      (segments & 0xff) === STARBURST.newline
        ? "This A is the newline pattern, so nothing is drawn."
        : "Orange moves are always dark.";
    setText(note, `A = ${a}, B = ${b} in hex. ${remark}`);
  }
  character.addEventListener("input", () => {
    character.value = [...character.value].pop() ?? "";
    set(glyph(character.value || " "));
  });
  set(glyph(character.value));
  const explorer = html("div", { class: "glyph" }, picture, html("div", { class: "bits" }, ...toggles));
  return { root: group("Glyph explorer", true, row("Character", character), explorer, note) };
}
