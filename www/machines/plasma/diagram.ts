import type { ProbeNames } from "../../../build/generated/facts.ts";
import type { Circuit } from "../../inspector/circuit.ts";

export const circuit: Circuit<ProbeNames["plasma"]> = {
  blocks: [
    [0, 1, "Schedule", "clock", "writing"],
    [1, 0, "Row buses", "row_upper", "row_lower"],
    [1, 2, "Column buses", "column_upper", "column_lower"],
    [2, 0, "Row latch", "row_latch", "row_toggle"],
    [2, 2, "Column latch", "column_latch", "column_toggle"],
    [3, 0, "Row line", "row"],
    [3, 2, "Column line", "column"],
    [3, 1, "Watched cell", "applied", "wall"],
    [4, 1, "Gas", "gas", "light"],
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
  traced: ["row", "column", "applied", "wall", "light", "row_toggle"],
  clocks: 64,
  units: () => ["cycle", "period"],
};
