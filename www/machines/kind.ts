import type { Display } from "../api/display.ts";
import type { Circuit } from "../inspector/circuit.ts";
import type { Step } from "../tour/step.ts";
import type { Bench, Tool } from "../ui/tool.ts";

/** All that the element knows of one machine. It needs no loaded module. */
export interface Kind {
  width: number;
  height: number;
  /** What `src`, inline text and dropped files hold. */
  takes: "recording" | "program" | "text";
  /** Emulated milliseconds that a paused display is run for: at first, and so that a change shows. */
  firstMs: number;
  settleMs: number;
  zooms: boolean;
  /** It has the control `face`, and can be a figure. */
  hasFaces?: true;
  /** Its frame follows the element, at a scale in millimetres. */
  isPaper?: true;
  alt: string;
  /** What a mouse and keys can do on the screen, and what a finger can. */
  hint: string;
  touchHint: string;
  /** The screen's keys, for a screen reader. */
  keys: string;
  /** The screen takes typed text just now. */
  takesTyping?(display: Display): boolean;
  /** The group of controls that a newcomer needs, which the panel shows open and first. */
  leading: string;
  tools: ((bench: Bench) => Tool)[];
  circuit: Circuit;
  tour: readonly Step[];
  /** The controls that the demonstration moves by itself, which are of no use in embed code while it runs. */
  moving?(display: Display): string[];
  /** For a machine that takes text: shows that of the file with this name. */
  showText?(display: Display, name: string, text: string): void;
}
