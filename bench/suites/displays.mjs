// Each machine, running its demonstration at true speed. Runs in the page.

import { Display, memoryBytes } from "/dist/package/flyback.js";
import { TYPES } from "/tests/support/displays.mjs";
import { barePutImageData, createContext, finish, race } from "../measure.mjs";
import { figure, standings } from "../report.mjs";

const FRAME_MS = 1000 / 60;

export async function* displays() {
  for (const [type, medium] of [...TYPES.map((type) => [type]), ["recorder", "scroll"], ["recorder", "erase-bar"]]) {
    const display = new Display(type);
    if (medium) display.set("medium", medium);
    const context = createContext(display.width, display.height);
    const Flyback = () => {
      display.advance(FRAME_MS);
      display.draw(context, { changesOnly: true });
      finish(context);
    };
    const medians = await race({ Flyback, putImageData: barePutImageData(display.width, display.height) });
    yield standings(
      `A frame of the ${type}${medium ? ` (${medium})` : ""}, ${display.width}×${display.height}`,
      medians,
    );
    display.free();
  }
}

export async function* memory() {
  for (const type of TYPES) {
    const display = new Display(type);
    const after = (minutes) => {
      for (let frame = 0; frame < minutes * 3600; frame++) {
        display.advance(FRAME_MS);
        display.frame();
      }
      return memoryBytes();
    };
    const [before, later] = [after(0.5), after(10)];
    yield `Ten minutes of the ${type}: wasm memory ${figure(before / 1e6)} MB, grew by ${later - before} bytes`;
    // It is not freed, so that the next one cannot grow unseen into its place.
  }
}
