// Every experiment on the page does what its caption says to watch for.

import { expect, test } from "./fixtures.mjs";

/** Runs in the page: what can be seen of a display, as plain numbers. */
function installInstruments() {
  window.instruments = (display) => ({
    run: (ms) => display.advance(ms),
    probes: () => display.probes(),
    reading: (name) => display.readings().find((reading) => reading.name.startsWith(name)).value,
    /** The places, as [x, y], of the picture's pixels that have this value. */
    places(value) {
      const { width, data } = display.picture();
      const found = [];
      for (let at = 0; at < data.length; at++) if (data[at] === value) found.push([at % width, Math.floor(at / width)]);
      return found;
    },
    /** How many of the frame's pixels pass a test of red, green and blue. */
    count(test = (red, green, blue) => Math.max(red, green, blue) > 120) {
      const frame = display.frame();
      let count = 0;
      for (let at = 0; at < frame.length; at += 4) count += test(frame[at], frame[at + 1], frame[at + 2]);
      return count;
    },
    /** The starburst's strokes just before its next home. */
    wholeRefresh() {
      display.step("frame");
      display.step("clock", -1);
      return display.strokes();
    },
    display,
  });
}

const storedOn = ({ run, places }) => run(3000) ?? places(1).length;
const pixelsOf = ({ run, places }) => run(500) ?? places(1).length;

/** Each gives `look`, which runs in the page before and after the click, and `check` for the two results. */
const EXPERIMENTS = {
  "scope-gap": {
    look({ run, places, display }) {
      for (const name of ["graphics", "ch8-on"]) display.set(name, false);
      const missing = (ms) => {
        run(ms);
        const drawn = new Set(places(1).map(([x]) => x));
        return Array.from({ length: 512 }, (_, column) => column + 40).filter((x) => !drawn.has(x));
      };
      const filling = missing(1000).length;
      while (missing(100).length !== 1 && display.get("time-per-div") > 0.1);
      return { filling, gaps: [missing(0), missing(20)] };
    },
    check(before, { filling, gaps }) {
      expect(before.filling).toBe(0);
      expect(filling).toBeGreaterThan(200);
      expect(gaps.map(({ length }) => length)).toEqual([1, 1]);
      expect(gaps[1][0]).toBeGreaterThan(gaps[0][0]);
    },
  },
  "scope-overdrive": {
    look({ run, places, display }) {
      for (const name of ["graphics", "ch8-on"]) display.set(name, false);
      run(50);
      return new Set(places(1).map(([x]) => x)).size;
    },
    check(before, after) {
      // 12 V against a range of ±8 V is in range for asin(2/3) of each quarter turn.
      expect(before).toBe(512);
      expect(Math.abs(after - (512 * Math.asin(2 / 3)) / (Math.PI / 2))).toBeLessThan(8);
    },
  },
  "scope-priority": {
    look({ run, places, display }) {
      display.set("graphics", false);
      run(50);
      const [together, explained] = [places(7), (place) => display.explain(...place)];
      return together.filter((_, index) => index % 5 === 0).filter((place) => /7 beats/.test(explained(place))).length;
    },
    check: (before, after) => expect([before, after > 10]).toEqual([0, true]),
  },
  "scope-clipper": {
    look({ run, places, display }) {
      display.set("menu", "vertical");
      run(50);
      return places(7).length;
    },
    check: (before, after) => expect(after).toBeGreaterThan(before + 100),
  },
  "dots-power": {
    look: pixelsOf,
    check: (before, after) => expect([before < 1000, Math.abs(after - 2048) < 150]).toEqual([true, true]),
  },
  "dots-reversed": {
    look({ run, places, display }) {
      run(8000);
      const seen = () => [
        places(1).join(),
        display
          .frame()
          .filter((_, at) => at % 4001 === 0)
          .join(),
      ];
      const miswired = seen();
      display.set("reversed-bits", "none");
      run(500);
      return seen().map((right, index) => right === miswired[index]);
    },
    check: (_, [sameMemory, sameScreen]) => expect([sameMemory, sameScreen]).toEqual([true, false]),
  },
  "dots-afterglow": {
    look({ run, count, display }) {
      run(4000);
      display.set("cpu", false);
      display.out(8, 0o201);
      run(300);
      const yellow = count((red, green, blue) => red > blue + 30 && green > 60);
      display.set("cpu", true);
      return yellow;
    },
    check: (before, after) => expect(after).toBeGreaterThan(before + 500),
  },
  "dots-spiral": {
    look({ run, probes }) {
      run(500);
      const before = probes();
      run(1000);
      const { states, scan, writes } = probes();
      return { states: states - before.states, scan, wrote: writes > before.writes };
    },
    check: (before, after) => expect(after).toEqual({ states: before.states / 20, scan: 0, wrote: true }),
  },
  "starburst-halt": {
    look: ({ run, count }) => run(400) ?? count(),
    check: (before, after) => expect(after).toBeLessThan(before / 20),
  },
  "starburst-full": {
    look: ({ run, reading }) => run(500) ?? Number.parseFloat(reading("Refresh")),
    check: (before, after) => expect([before > 45, Math.round(after)]).toEqual([true, 15]),
  },
  "starburst-hasty": {
    look({ run, wholeRefresh }) {
      run(300);
      return wholeRefresh().filter(({ x0, y0, x1, y1 }) => x0 !== x1 && y0 !== y1).length;
    },
    check: (before, after) => expect(after).toBeLessThan(before / 2),
  },
  "starburst-trimmer": {
    look({ run, wholeRefresh }) {
      run(300);
      const lowest = (strokes) => Math.min(...strokes.flatMap(({ y0, y1 }) => [y0, y1]));
      const strokes = wholeRefresh().filter(({ line }) => line === 0);
      return lowest(strokes.slice(-12)) - lowest(strokes.slice(0, 12));
    },
    check: (before, after) => expect([before, after > 0.2]).toEqual([0, true]),
  },
  "plasma-erase": { look: storedOn, check: (before, after) => expect(after).toBeLessThan(before * 0.9) },
  "plasma-write": { look: storedOn, check: (before, after) => expect(after).toBeGreaterThan(before * 1.5) },
  "plasma-starve": {
    look: ({ run, display }) => run(50) ?? display.light().some(Boolean),
    check: (before, after) => expect([before, after]).toEqual([true, false]),
  },
  "plasma-flood": {
    look({ run, places, display }) {
      run(50);
      display.set("sustain", 100);
      return run(1) ?? places(1).length / 512 ** 2;
    },
    check: (before, after) => expect([before < 0.2, after > 0.99]).toEqual([true, true]),
  },
  "plasma-earlier": {
    look: ({ run, probes }) => run(1000) ?? probes().rewrites,
    check: (before, after) => expect([before, after > 1000]).toEqual([0, true]),
  },
  "recorder-compare": {
    look: ({ display }) => [display.inView(), ...display.readings().map(({ value }) => value)],
    check(_, [{ startS, endS }, ...after]) {
      const [dots, connected] = after.at(-1).match(/\d+/g).map(Number);
      // 0.7 words a millimetre, at 100 mm/s.
      const words = 70 * (endS - startS);
      expect(Math.abs(after[2] - words)).toBeLessThan(3);
      expect(connected).toBeGreaterThan(7 * words);
      expect(dots).toBeGreaterThan(connected);
    },
  },
  "recorder-starve": {
    look({ run, places, display }) {
      display.set("ectopics", false);
      run(9000);
      const tops = Array(1075).fill(Number.POSITIVE_INFINITY);
      for (const [x, y] of places(1)) tops[x] = Math.min(tops[x], y);
      const peaks = tops.filter((top, x) => x > 120 && x < 950 && top === Math.min(...tops.slice(x - 70, x + 70)));
      return Math.max(...peaks) - Math.min(...peaks);
    },
    check: (before, after) => expect(after).toBeGreaterThan(2 * before),
  },
  "recorder-unequal": {
    look: ({ run, reading }) => run(9000) ?? Number(reading("Words a lead")),
    check: (before, after) => expect(after).toBeLessThan(before / 3),
  },
  "recorder-monitor": {
    look({ run, places }) {
      const before = new Set(places(1).map(String));
      run(300);
      const after = places(1);
      return after.filter((place) => before.has(String(place))).length / after.length;
    },
    check: (before, after) => expect([before < 0.7, after > 0.9]).toEqual([true, true]),
  },
};

test("no experiment is left out", async ({ machine, page }) => {
  await machine("scope");
  const ids = await page.locator(".experiments button").evaluateAll((buttons) => buttons.map(({ id }) => id));
  expect(ids.sort()).toEqual(Object.keys(EXPERIMENTS).sort());
});

for (const [id, { look, check }] of Object.entries(EXPERIMENTS))
  test(id, async ({ machine, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.addInitScript(installInstruments);
    const type = id.split("-")[0];
    await machine(type);
    const source = String(look).replace(/^look\(/, "function (");
    // In one task, so that no animation frame comes between the click and the look.
    const [before, after] = await page.evaluate(`{
      const { display } = document.querySelector("#${type}-panel flyback-display");
      const look = ${source};
      const before = look(instruments(new display.constructor("${type}")));
      document.getElementById("${id}").click();
      [before, look(instruments(display))];
    }`);
    check(before, after);
    await page.getByRole("button", { name: "End experiment" }).click();
    await expect(page.locator(`#${id}`)).toHaveAttribute("aria-pressed", "false");
  });
