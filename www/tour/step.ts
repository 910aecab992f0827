import type { Display } from "../api/display.ts";

/** One thought of a tour. */
export interface Step {
  title: string;
  /** `*term*` introduces a term, and `{a A}` gives a word the colour that `a` has in the figure. */
  text: string;
  /** Sets up a machine that has just been powered on. `pause` is for a knob that moves time itself. */
  begin(display: Display, pause: () => void): Scene;
}

/** Something that follows the machine. */
export interface Live {
  root: HTMLElement | SVGElement;
  sync(): void;
}

/** A part of the frame, in its pixels. */
export interface Lens {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Scene {
  figure?: Live;
  knobs: Live[];
  /** Figures to show under their names. */
  tallies?(): Record<string, string | number>;
  /** Runs the machine slowly for one animation frame. Without it, the machine runs in real time. */
  run?(elapsedMs: number): void;
  /** Whether the screen is to show where the beam is. */
  marksBeam?(): boolean;
  /** What the figure magnifies. */
  lens?: Lens;
  /** The step must begin again if the frame's height changes. */
  followsSize?: true;
  /** The screen takes the pointer and the keys. */
  isTouchable?: true;
}

/** Sets several controls, in this order. */
export function setControls(display: Display, values: Record<string, string | number | boolean>): void {
  for (const [name, value] of Object.entries(values)) display.set(name, value);
}

export function readingOf(display: Display, name: string): string {
  return display.readings().find((reading) => reading.name === name)?.value ?? "";
}

export function runExample(display: Display, name: string): void {
  display.loadProgram(display.examples().find((example) => example.name === name)?.text ?? "");
}

/** Runs until the 8008 halts. */
export function runToEnd(display: Display): void {
  while (!display.probes().halted) display.advance(20);
}

/** Runs the machine at so many clocks a second. */
export function runSlowly(display: Display, elapsedMs: number, clocksPerSecond: number): void {
  display.advance(elapsedMs * Math.min(1, clocksPerSecond * display.clockS));
}

/** Works something out again only when a control has changed. */
export function whenControlsChange<Result>(display: Display, work: () => Result): () => Result {
  let known: { revision: number; result: Result } | undefined;
  return () => {
    if (known?.revision !== display.revision) {
      const result = work();
      known = { revision: display.revision, result };
    }
    return known.result;
  };
}
