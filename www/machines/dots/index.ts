import { FRAMES } from "../../../build/generated/facts.ts";
import { editorTool } from "../../tools/editor.ts";
import { printerTool } from "../../tools/printer.ts";
import { referenceTool } from "../../tools/reference.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { switchesTool } from "./switches.ts";
import { tour } from "./tour.ts";

export const dots: Kind = {
  ...FRAMES.dots,
  firstMs: 4000,
  settleMs: 200,
  alt: "An oscilloscope screen with a picture made of 64 by 64 glowing dots",
  hint: "Drag to draw, or use the arrow keys, unless the program reads them.",
  touchHint: "Draw with a finger. In a game, touch a side of the screen to steer.",
  keys: "The arrow keys draw, unless the program reads the keyboard.",
  leading: "Processor",
  tools: [(bench) => editorTool(bench, true), printerTool, referenceTool, switchesTool],
  circuit,
  tour,
};
