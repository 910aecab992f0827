import { FRAMES } from "../../../build/generated/facts.ts";
import { annotationTool } from "../../tools/annotations.ts";
import { fileTool } from "../../tools/files.ts";
import { serialTool } from "../../tools/serial.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { microphoneTool } from "./microphone.ts";
import { tour } from "./tour.ts";

export const scope: Kind = {
  ...FRAMES.scope,
  hasFaces: true,
  firstMs: 1000 / 60,
  settleMs: 1000 / 60,
  alt: "An oscilloscope screen with up to eight coloured waveforms",
  hint: "Drag to pan. Click, then scroll or press + and − to zoom.",
  touchHint: "Drag to pan, and pinch to zoom. Touch the buttons on the screen.",
  keys: "Left and right arrows pan. Plus and minus zoom, and Home fits. 1 to 8 select a channel, and Escape closes a menu.",
  leading: "Time",
  tools: [fileTool, annotationTool, microphoneTool, serialTool],
  circuit,
  tour,
};
