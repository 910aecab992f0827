// The block diagrams. Blocks stand on a grid, and each shows the probes that are named with it.

import type { DisplayType } from "../api/types.ts";

/** Column, row, title, and probes parted by spaces. */
export type Block = [number, number, string, string];
/** From one block to another, by index, and the probe whose being non-zero lights it. */
export type Wire = [number, number, string?];

export interface Circuit {
  blocks: Block[];
  wires: Wire[];
  /** What the timing diagram shows at first, and over how many clocks. */
  traced: string;
  clocks: number;
  /** What a line and a frame are called here. */
  units: [string, string];
}

export const CIRCUITS: Record<DisplayType, Circuit> = {
  scope: {
    blocks: [
      [0, 0, "Digitizer", "samples age"],
      [0, 1, "VRS memory", "column load"],
      [1, 0, "Comparator A", "a passed_a"],
      [1, 2, "Comparator B", "b passed_b"],
      [1, 1, "Counter", "count start"],
      [2, 1, "Register logic", "inhibit lit"],
      [2, 0, "All 8 registers", "registers"],
      [3, 0, "Priority", "priority"],
      [3, 1, "Clipper", "clip clipped"],
      [3, 2, "Bit map", "bit_map"],
      [4, 1, "Overlay", "video"],
      [4, 0, "Colour table", "video"],
    ],
    wires: [
      [0, 1, "samples"],
      [1, 2, "load"],
      [1, 3, "load"],
      [4, 2, "start"],
      [4, 3, "start"],
      [2, 5, "passed_a"],
      [3, 5, "passed_b"],
      [5, 6, "lit"],
      [6, 7, "priority"],
      [7, 8, "priority"],
      [8, 10, "clipped"],
      [9, 10, "bit_map"],
      [10, 11, "video"],
    ],
    traced: "load start count passed_a passed_b lit priority video",
    clocks: 1024,
    units: ["column", "screen"],
  },
  dots: {
    blocks: [
      [0, 1, "8008", "pc halted"],
      [1, 1, "Decoder", "word"],
      [1, 0, "555 clock", ""],
      [2, 0, "Scan flip-flop", "scan"],
      [2, 1, "12-bit counter", "x y"],
      [3, 0, "X DAC", "x_dac"],
      [3, 1, "Y DAC", "y_dac"],
      [2, 2, "4096 × 1 RAM", "counter"],
      [3, 2, "Z axis", "blank"],
      [4, 1, "Oscilloscope", ""],
    ],
    wires: [
      [0, 1, "word"],
      [2, 3],
      [1, 3, "scan"],
      [3, 4, "scan"],
      [1, 4, "word"],
      [1, 7, "word"],
      [4, 5, "x"],
      [4, 6, "y"],
      [4, 7, "counter"],
      [7, 8, "blank"],
      [5, 9, "x"],
      [6, 9, "y"],
      [8, 9, "blank"],
    ],
    traced: "scan x_dac y_dac blank word pc",
    clocks: 256,
    units: ["row", "scan"],
  },
  starburst: {
    blocks: [
      [0, 1, "8008", "pc a"],
      [1, 0, "Latch A", "latch_a"],
      [1, 2, "Latch B", "latch_b home"],
      [2, 0, "Line counter", "newline line"],
      [2, 1, "Blanking selector", "lit"],
      [2, 2, "Sequencer", "step"],
      [3, 0, "Line DAC", "line_dac"],
      [3, 2, "Integrators", "x y"],
      [4, 1, "Oscilloscope", ""],
    ],
    wires: [
      [0, 1, "latch_a"],
      [0, 2, "latch_b"],
      [1, 3, "newline"],
      [1, 4, "latch_a"],
      [2, 4, "latch_b"],
      [2, 5, "step"],
      [5, 4, "step"],
      [3, 6, "line"],
      [5, 7, "step"],
      [6, 8, "line"],
      [4, 8, "lit"],
      [7, 8, "step"],
    ],
    traced: "latch_a latch_b step xp yp lit x y",
    clocks: 256,
    units: ["character", "refresh"],
  },
  plasma: {
    blocks: [
      [0, 1, "Schedule", "clock writing"],
      [1, 0, "Row buses", "row_upper row_lower"],
      [1, 2, "Column buses", "column_upper column_lower"],
      [2, 0, "Row latch", "row_latch row_toggle"],
      [2, 2, "Column latch", "column_latch column_toggle"],
      [3, 0, "Row line", "row"],
      [3, 2, "Column line", "column"],
      [3, 1, "Watched cell", "applied wall"],
      [4, 1, "Gas", "gas light"],
    ],
    wires: [
      [0, 1, "row_upper"],
      [0, 2, "column_upper"],
      [1, 3, "row_upper"],
      [2, 4, "column_upper"],
      [3, 5, "row"],
      [4, 6, "column"],
      [5, 7, "row"],
      [6, 7, "column"],
      [7, 8, "light"],
    ],
    traced: "row column applied wall light row_toggle",
    clocks: 64,
    units: ["cycle", "period"],
  },
  recorder: {
    blocks: [
      [0, 1, "Memory", "channel"],
      [1, 0, "Latch Yn+1", "y2"],
      [1, 1, "Latch Yn", "y1"],
      [2, 0, "Subtractor", "delta"],
      [3, 0, "Adder", "sum"],
      [2, 1, "Data selector", "segment"],
      [3, 1, "Accumulator", "accumulator"],
      [4, 1, "Comparator", "end1 end2"],
      [3, 2, "÷ 1140 counter", "count retrace"],
      [4, 0, "Beam", "beam one_shot"],
    ],
    wires: [
      [0, 1, "retrace"],
      [0, 2, "retrace"],
      [1, 3, "y2"],
      [2, 3, "y1"],
      [3, 4, "delta"],
      [2, 5, "y1"],
      [4, 5, "segment"],
      [5, 6, "retrace"],
      [6, 4, "accumulator"],
      [6, 7, "accumulator"],
      [8, 7, "count"],
      [7, 9, "beam"],
    ],
    traced: "retrace channel y1 y2 accumulator crossed1 crossed2 beam",
    clocks: 4096,
    units: ["sweep", "word"],
  },
};
