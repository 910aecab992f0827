import type { ProbeNames } from "../../../build/generated/facts.ts";
import type { Circuit } from "../../inspector/circuit.ts";

export const circuit: Circuit<ProbeNames["starburst"]> = {
  blocks: [
    [0, 1, "8008", "pc", "a"],
    [1, 0, "Latch A", "latch_a"],
    [1, 2, "Latch B", "latch_b", "home"],
    [2, 0, "Line counter", "newline", "line"],
    [2, 1, "Blanking selector", "lit"],
    [2, 2, "Sequencer", "step"],
    [3, 0, "Line DAC", "line_dac"],
    [3, 2, "Integrators", "x", "y"],
    [4, 1, "Oscilloscope"],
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
  traced: ["latch_a", "latch_b", "step", "xp", "yp", "lit", "x", "y"],
  clocks: 256,
  units: () => ["character", "refresh"],
};
