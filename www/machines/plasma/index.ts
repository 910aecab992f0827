import { FRAMES } from "../../../build/generated/facts.ts";
import type { Kind } from "../kind.ts";
import { circuit } from "./diagram.ts";
import { tour } from "./tour.ts";
import { typeOnBlankPanel, typingTool } from "./typing.ts";
import { waveformTool } from "./waveforms.ts";

export const plasma: Kind = {
  ...FRAMES.plasma,
  firstMs: 100,
  settleMs: 100,
  alt: "An orange plasma panel with text, a plot of ripples and a cursor",
  hint: "Point, touch or use the arrow keys. Click and type.",
  touchHint: "Drag to move the cursor. Tap to type there.",
  keys: "The arrow keys move the cursor. Typed characters are written there, and Backspace erases.",
  takesTyping: (display) => display.get("tool") === "points",
  leading: "Cursor",
  tools: [typingTool, waveformTool],
  circuit,
  tour,
  moving: (display) => (display.get("demo") ? ["cursor-x", "cursor-y"] : []),
  showText: typeOnBlankPanel,
};
