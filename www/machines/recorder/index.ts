import { FRAMES } from "../../../build/generated/facts.ts";
import { annotationTool } from "../../tools/annotations.ts";
import { fileTool } from "../../tools/files.ts";
import { serialTool } from "../../tools/serial.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { magnifierTool } from "./magnifier.ts";
import { seekTool } from "./seek.ts";

export const recorder: Kind = {
  ...FRAMES.recorder,
  isPaper: true,
  firstMs: 0,
  settleMs: 0,
  alt: "An electrocardiogram on a moving strip of ruled paper",
  hint: "Drag, or use ←, → and the page keys, to wind the strip. This is not a medical device.",
  leading: "Recorder",
  tools: [fileTool, annotationTool, seekTool, magnifierTool, serialTool],
  circuit,
  moving: (display) => (display.get("run") && display.channels().length === 0 ? ["start"] : []),
};
