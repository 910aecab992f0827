// What a block diagram is made of. `Name` is the machine's probe names, so a wrong one does not compile.

import type { Display } from "../api/display.ts";

/** Column, row, title, and a line for each probe. The probes in an array share a line, unnamed. */
export type Block<Name extends string = string> = [number, number, string, ...(Name | Name[])[]];
/** From one block to another, by index, and the probe whose being non-zero lights it. */
export type Wire<Name extends string = string> = [number, number, Name?];

export interface Circuit<Name extends string = string> {
  blocks: Block<Name>[];
  wires: Wire<Name>[];
  /** What the timing diagram shows at first, and over how many clocks. */
  traced: Name[];
  clocks: number;
  /** What a line and a frame are called here. */
  units(display: Display): [string, string];
}
