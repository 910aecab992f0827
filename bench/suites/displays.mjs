// Each machine, running its demonstration at true speed. Runs in the page.

import { Display, memoryBytes } from "/dist/package/flyback.js";
import { TYPES } from "/tests/support/displays.mjs";
import { barePutImageData, createContext, finish, race } from "../measure.mjs";
import { standings } from "../report.mjs";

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
    yield { work: `Ten minutes of the ${type}`, figures: { "bytes of growth in wasm memory": later - before } };
    // It is not freed, so that the next one cannot grow unseen into its place.
  }
}

/** Waits for a value that never comes, so that both sides run a whole screen's clocks. */
export async function* watching() {
  const [watched, free] = [new Display("scope"), new Display("scope")];
  for (const probe of ["count", "lit", "video", "fields"]) {
    const medians = await race({
      Flyback: () => void watched.runUntil(probe, -1, FRAME_MS),
      "running freely": () => free.advance(FRAME_MS),
    });
    yield standings(`A screen of the scope under runUntil("${probe}")`, medians);
  }
}
