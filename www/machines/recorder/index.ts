import { FRAMES } from "../../../build/generated/facts.ts";
import { annotationTool } from "../../tools/annotations.ts";
import { fileTool } from "../../tools/files.ts";
import { serialTool } from "../../tools/serial.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { magnifierTool } from "./magnifier.ts";
import { seekTool } from "./seek.ts";
import { tour } from "./tour.ts";

export const recorder: Kind = {
  ...FRAMES.recorder,
  isPaper: true,
  firstMs: 0,
  settleMs: 0,
  alt: "An electrocardiogram on a moving strip of ruled paper",
  hint: "Drag, or use ← and →. Not a medical device.",
  touchHint: "Drag to wind the strip. Not a medical device.",
  keys: "Space stops and starts the paper. The arrow keys, the page keys and Home wind it. C shows calipers.",
  leading: "Recorder",
  tools: [fileTool, annotationTool, seekTool, magnifierTool, serialTool],
  circuit,
  tour,
  moving: (display) => (display.get("run") && display.channels().length === 0 ? ["start"] : []),
};
