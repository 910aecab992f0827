import type { ProbeNames } from "../../../build/generated/facts.ts";
import type { Circuit } from "../../inspector/circuit.ts";

export const circuit: Circuit<ProbeNames["scope"]> = {
  blocks: [
    [0, 0, "Digitizer", "samples", "age"],
    [0, 1, "VRS memory", "column", "load"],
    [1, 0, "Comparator A", "a", "passed_a"],
    [1, 2, "Comparator B", "b", "passed_b"],
    [1, 1, "Counter", "count", "start"],
    [2, 1, "Register logic", "inhibit", "lit"],
    [2, 0, "All 8 registers", ["video1", "video2", "video3", "video4", "video5", "video6", "video7", "video8"]],
    [3, 0, "Priority", "priority"],
    [3, 1, "Clipper", "clip", "clipped"],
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
  traced: ["load", "start", "count", "passed_a", "passed_b", "lit", "priority", "video"],
  clocks: 1024,
  units: () => ["column", "screen"],
};
