import type { ProbeNames } from "../../../build/generated/facts.ts";
import type { Circuit } from "../../inspector/circuit.ts";

export const circuit: Circuit<ProbeNames["recorder"]> = {
  blocks: [
    [0, 0, "Update control", "write_word"],
    [0, 1, "Memory", "channel", "refresh_word"],
    [1, 0, "Latch Yn+1", "y2"],
    [1, 1, "Latch Yn", "y1"],
    [2, 0, "Subtractor", "delta"],
    [3, 0, "Adder", "sum"],
    [3, 1, "Data selector", "segment", "selector"],
    [4, 0, "Accumulator", "accumulator"],
    [3, 2, "Comparator", "end1", "end2"],
    [2, 2, "÷ 1140 counter", "count", "retrace"],
    [4, 2, "Beam", "coincided", "beam"],
    [1, 2, "Latensifier", "lamp"],
  ],
  wires: [
    [0, 1],
    [1, 2, "retrace"],
    [1, 3, "retrace"],
    [2, 4, "y2"],
    [3, 4, "y1"],
    [4, 5, "delta"],
    [3, 6, "y1"],
    [5, 6, "segment"],
    [6, 7, "retrace"],
    [7, 5, "accumulator"],
    [6, 8, "selector"],
    [9, 8, "count"],
    [8, 10, "beam"],
  ],
  traced: ["retrace", "channel", "y1", "y2", "selector", "crossed1", "crossed2", "beam"],
  clocks: 4096,
  units: (display) => ["sweep", display.get("medium") === "paper" ? "word" : "refresh"],
};
