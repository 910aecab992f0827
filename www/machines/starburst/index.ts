import { FRAMES } from "../../../build/generated/facts.ts";
import { editorTool } from "../../tools/editor.ts";
import { printerTool } from "../../tools/printer.ts";
import { referenceTool } from "../../tools/reference.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { glyphTool } from "./glyphs.ts";
import { tour } from "./tour.ts";

export const starburst: Kind = {
  ...FRAMES.starburst,
  firstMs: 400,
  settleMs: 200,
  alt: "An oscilloscope screen with text drawn in glowing straight strokes",
  hint: "Click the screen and type.",
  touchHint: "Tap the screen and type.",
  keys: "Typed characters appear on the screen. Enter starts a line, and Backspace rubs out.",
  takesTyping: () => true,
  leading: "Text",
  tools: [(bench) => editorTool(bench, false), printerTool, referenceTool, glyphTool],
  circuit,
  tour,
};
