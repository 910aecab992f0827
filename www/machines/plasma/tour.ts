import { PLASMA } from "../../../build/generated/facts.ts";
import type { Display } from "../../api/display.ts";
import { actions, choice, control, type Setting, setting, slider } from "../../tour/knobs.ts";
import { type Lens, type Scene, type Step, setControls } from "../../tour/step.ts";
import { CLOCKS_PER_CYCLE, cellFigure } from "./figures.ts";

/** A dark cell with none lit near it. */
const CELL = { x: 470, y: 150 };
/** Long enough for any writing to be done. */
const SETTLE_MS = 100;
const BLOCK = { cursor: "block", "block-width": 40, "block-height": 40 };
const SHAPES = { Block: "block", Crosshair: "crosshair", Underline: "underline" };

function lensOn(display: Display, x: number, y: number, width = 1, height = 1): Lens {
  const scale = display.width / PLASMA.side;
  return { x: scale * x, y: scale * y, width: scale * width, height: scale * height };
}

function watchOneCell(display: Display): void {
  setControls(display, { demo: false, cursor: "none", "watch-cursor": false, "watch-x": CELL.x, "watch-y": CELL.y });
  display.advance(SETTLE_MS);
}

/** Runs whole clocks, at the pace that is set. */
function slowly(display: Display, pace: Setting<number>): NonNullable<Scene["run"]> {
  let due = 0;
  return (elapsedMs) => {
    due += (elapsedMs * pace.get()) / 1000;
    if (due >= 1) display.step("clock");
    due %= 1;
  };
}

/** Counts the cells that store something other than they do now. */
function changesFromNow(display: Display): () => number {
  const words = (): Uint32Array => new Uint32Array(display.picture().data.buffer);
  const before = words();
  return () => {
    const now = words();
    let changed = 0;
    // Each byte is 0 or 1, so this multiplication adds the four of a word.
    for (let at = 0; at < now.length; at++) changed += Math.imul((now[at] ?? 0) ^ (before[at] ?? 0), 0x01010101) >>> 24;
    return changed;
  };
}

const PACE = { min: 1, max: 20, step: 1 };

export const tour: Step[] = [
  {
    title: "A screen that is its own memory",
    text: "Each dot of a plasma panel stays as it was last set, so the computer need not keep the picture. But a *cursor*, the mark that shows where you point, overwrites the picture when it is lit. So the computer had to keep a whole copy after all, just to mend the damage. The cursor here is of that earlier kind. Move it, and watch the repairs add up.",
    begin(display) {
      setControls(display, { ...BLOCK, destructive: true });
      display.advance(SETTLE_MS);
      return {
        knobs: [choice("Cursor", control(display, "cursor"), SHAPES)],
        tallies: () => ({ "Dots mended from the copy": display.probes().rewrites ?? 0 }),
        isTouchable: true,
      };
    },
  },
  {
    title: "One dark cell",
    text: "A dot is a *cell*: a little neon between two wires, with glass over each. The wires carry a voltage, the {a drive}, which changes direction 100,000 times a second. Neon *fires*, giving a flash, only when the voltage across the gas, the white line, passes the {lit firing voltage}. The drive alone falls short of that, so this cell, the one in the box, stays dark.",
    begin(display) {
      watchOneCell(display);
      const pace = setting(5);
      return {
        figure: cellFigure(display, () => [false], 2),
        knobs: [slider("Speed", pace, PACE)],
        run: slowly(display, pace),
        lens: lensOn(display, CELL.x, CELL.y),
      };
    },
  },
  {
    title: "A cell that has fired keeps firing",
    text: "One taller pulse fires the cell, which is called *writing* it. The flash drives charge onto the glass, and this {b wall charge} cancels the {a drive} and ends the flash. But when the drive reverses, the two add up, and the cell fires again. So it goes on for ever. The charge is the memory. Erase the cell, and write it again.",
    begin(display) {
      watchOneCell(display);
      const [pace, isLit] = [setting(5), setting(false, (on) => display.write(CELL.x, CELL.y, on))];
      isLit.set(true);
      return {
        figure: cellFigure(display, () => [isLit.get()], 2),
        knobs: [choice("The cell", isLit, { Written: true, Erased: false }), slider("Speed", pace, PACE)],
        run: slowly(display, pace),
        lens: lensOn(display, CELL.x, CELL.y),
      };
    },
  },
  {
    title: "One drive for the whole panel",
    text: "Every cell gets the same {a drive}, and each goes on doing what it did. That works only between two limits. Turn the drive down, and even with its {b wall charge} a lit cell cannot reach the {lit firing voltage}. Turn it up, and the dark cells fire too. Then they have wall charge like the rest, and the picture is gone for good.",
    begin(display) {
      watchOneCell(display);
      const format = (percent: number): string => `${percent} %`;
      const redraw = (): void => {
        display.set("sustain", 100);
        display.act("redraw");
      };
      return {
        figure: cellFigure(display, () => [false, true], 2, false),
        knobs: [
          slider("Drive", control(display, "sustain"), { min: 50, max: 150, step: 1, format, tint: "a" }),
          actions("Picture", { "Write it again": redraw }),
        ],
      };
    },
  },
  {
    title: "A pulse in three steps",
    text: "Schlig and Stilwell gave the cursor’s cells a different {a drive}. Its first step is the usual one, and fires only lit cells. The second is twice as high, and fires only dark ones. The third is a pause at zero, in which the dark cells fire again, and that clears their {b wall charge}. Both kinds flash twice, and both end as they began. Go through it.",
    begin(display, pause) {
      const block = { x: 60, y: 24, width: 60, height: 40 };
      setControls(display, { demo: false, cursor: "block", "cursor-x": block.x, "cursor-y": block.y });
      setControls(display, { "block-width": block.width, "block-height": block.height });
      display.advance(SETTLE_MS);
      const moment: Setting<number> = {
        get: () => (((display.probes().clock ?? 0) + CLOCKS_PER_CYCLE - 1) % CLOCKS_PER_CYCLE) + 1,
        set(clock) {
          pause();
          display.step("clock", (clock - moment.get() + CLOCKS_PER_CYCLE) % CLOCKS_PER_CYCLE);
        },
      };
      display.step("clock", (CLOCKS_PER_CYCLE + 1 - moment.get()) % CLOCKS_PER_CYCLE);
      const format = (clock: number): string => ["step 1", "step 2", "step 3"][(clock - 1) >> 1] ?? "as usual";
      return {
        figure: cellFigure(display, () => [false, true], 1),
        knobs: [slider("Moment", moment, { min: 1, max: CLOCKS_PER_CYCLE, step: 1, format })],
        run: slowly(display, setting(2)),
        lens: lensOn(display, block.x, block.y, block.width, block.height),
      };
    },
  },
  {
    title: "A cursor that leaves no mark",
    text: "So any cells can be made to glow for a while, whatever they store, and without forgetting it. To move the cursor, the panel just sends that pulse down other wires. Nothing is written, no copy is kept, and there is nothing to mend. Move it over the picture.",
    begin(display) {
      const [changes, { writes: first = 0 }] = [changesFromNow(display), display.probes()];
      return {
        knobs: [choice("Cursor", control(display, "cursor"), SHAPES)],
        tallies: () => ({ "Cells changed": changes(), Writes: (display.probes().writes ?? 0) - first }),
        isTouchable: true,
      };
    },
  },
  {
    title: "Break it",
    text: "Each step is needed. Without the first, lit cells meet the tall pulse unprepared, and the third then takes their {b wall charge}: the cursor erases. Without the third, dark cells keep the charge that they were lent: the cursor paints. Leave a step out, and move the cursor.",
    begin(display) {
      setControls(display, BLOCK);
      const changes = changesFromNow(display);
      const redraw = (): void => {
        display.set("omit", "nothing");
        display.act("redraw");
      };
      return {
        figure: cellFigure(display, () => [false, true], 1, false),
        knobs: [
          choice("Leave out", control(display, "omit"), {
            Nothing: "nothing",
            "First step": "vs-step",
            "Third step": "zero-step",
          }),
          actions("Picture", { "Write it again": redraw }),
        ],
        tallies: () => ({ "Cells changed": changes() }),
        isTouchable: true,
      };
    },
  },
];
