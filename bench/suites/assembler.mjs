// Assembling. Runs in the page.

import { Display } from "/dist/package/flyback.js";
import { race } from "../measure.mjs";
import { standings } from "../report.mjs";

/** Each line has a label, and jumps to another. */
const program = (lines) =>
  Array.from({ length: lines }, (_, at) => `label${at}: JMP label${lines - 1 - at}`).join("\n");

export async function* assembling() {
  const dots = new Display("dots");
  const [short, long] = [program(500), program(5000)];
  const { Flyback, shorter } = await race({
    Flyback: () => dots.loadProgram(long),
    shorter: () => dots.loadProgram(short),
  });
  yield standings("Assembling 5,000 lines and labels", { Flyback, "500 of them": shorter });
}
