import { FRAMES } from "../../../build/generated/facts.ts";
import { editorTool } from "../../tools/editor.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { glyphTool } from "./glyphs.ts";

export const starburst: Kind = {
  ...FRAMES.starburst,
  firstMs: 400,
  settleMs: 200,
  alt: "An oscilloscope screen with text drawn in glowing straight strokes",
  hint: "Click the screen and type.",
  leading: "Text",
  tools: [(bench) => editorTool(bench, false), glyphTool],
  circuit,
};
