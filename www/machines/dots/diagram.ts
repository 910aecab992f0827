import type { ProbeNames } from "../../../build/generated/facts.ts";
import type { Circuit } from "../../inspector/circuit.ts";

export const circuit: Circuit<ProbeNames["dots"]> = {
  blocks: [
    [0, 1, "8008", "pc", "halted"],
    [1, 1, "Decoder", "word"],
    [1, 0, "555 clock", "timer"],
    [2, 0, "Scan flip-flop", "scan"],
    [2, 1, "12-bit counter", "x", "y"],
    [3, 0, "X DAC", "x_dac"],
    [3, 1, "Y DAC", "y_dac"],
    [2, 2, "4096 × 1 RAM", "counter", "blank"],
    [3, 2, "AND with the 555", "timer", "z"],
    [4, 1, "Oscilloscope"],
  ],
  wires: [
    [0, 1, "word"],
    [2, 3, "timer"],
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
    [8, 9, "z"],
  ],
  traced: ["scan", "x_dac", "y_dac", "blank", "word", "pc"],
  clocks: 256,
  units: () => ["row", "scan"],
};
