import { FRAMES } from "../../../build/generated/facts.ts";
import { annotationTool } from "../../tools/annotations.ts";
import { fileTool } from "../../tools/files.ts";
import { serialTool } from "../../tools/serial.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { microphoneTool } from "./microphone.ts";

export const scope: Kind = {
  ...FRAMES.scope,
  hasFaces: true,
  firstMs: 1000 / 60,
  settleMs: 1000 / 60,
  alt: "An oscilloscope screen with up to eight coloured waveforms",
  hint: "Drag to pan. Click, then scroll or press + and − to zoom.",
  leading: "Time",
  tools: [fileTool, annotationTool, microphoneTool, serialTool],
  circuit,
};
