import type { DisplayType } from "../../api/types.ts";
import type { Session } from "../session.ts";
import { editorTool } from "./editor.ts";
import { fileTool } from "./files.ts";
import { glyphTool } from "./glyphs.ts";
import { magnifierTool } from "./magnifier.ts";
import { microphoneTool } from "./microphone.ts";
import { seekTool } from "./seek.ts";
import { switchesTool } from "./switches.ts";
import { typingTool } from "./typing.ts";
import { waveformTool } from "./waveforms.ts";

/** A part of a panel that is more than a control. */
export interface Tool {
  root: HTMLElement;
  /** Stands above the controls. */
  leading?: boolean;
  /** Called a few times a second while the display runs. */
  sync?(): void;
  dispose?(): void;
}

const TOOLS: Record<DisplayType, ((session: Session) => Tool)[]> = {
  scope: [fileTool, microphoneTool],
  dots: [editorTool, switchesTool],
  starburst: [editorTool, glyphTool],
  plasma: [typingTool, waveformTool],
  recorder: [fileTool, seekTool, magnifierTool],
};

export function toolsFor(session: Session): Tool[] {
  return TOOLS[session.display.type].map((create) => create(session));
}
