import type { ProbeNames } from "../../../build/generated/facts.ts";
import type { Circuit } from "../../inspector/circuit.ts";

export const circuit: Circuit<ProbeNames["recorder"]> = {
  blocks: [
    [0, 1, "Memory", "channel"],
    [1, 0, "Latch Yn+1", "y2"],
    [1, 1, "Latch Yn", "y1"],
    [2, 0, "Subtractor", "delta"],
    [3, 0, "Adder", "sum"],
    [2, 1, "Data selector", "segment"],
    [3, 1, "Accumulator", "accumulator"],
    [4, 1, "Comparator", "end1", "end2"],
    [3, 2, "÷ 1140 counter", "count", "retrace"],
    [4, 0, "Beam", "beam", "one_shot"],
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
  traced: ["retrace", "channel", "y1", "y2", "accumulator", "crossed1", "crossed2", "beam"],
  clocks: 4096,
  units: ["sweep", "word"],
};
