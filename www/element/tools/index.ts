import type { DisplayType } from "../../api/types.ts";
import type { Session } from "../session.ts";
import { fileTool } from "./files.ts";

/** A part of a panel that is more than a control. */
export interface Tool {
  root: HTMLElement;
  /** Stands above the controls. */
  leading?: boolean;
  /** Called a few times a second while the display runs. */
  sync?(): void;
  dispose?(): void;
}

const TOOLS: Partial<Record<DisplayType, ((session: Session) => Tool)[]>> = {
  scope: [fileTool],
};

export function toolsFor(session: Session): Tool[] {
  return TOOLS[session.display.type]?.map((create) => create(session)) ?? [];
}
