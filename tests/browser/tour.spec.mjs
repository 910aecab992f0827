// Every step of every tour does what its words promise.

import { expect, get, litPixels, probe, tag, test } from "./fixtures.mjs";

const tally = async (tour, name) =>
  Number.parseFloat(
    (await tour.locator(".tallies div", { hasText: name }).locator("dd").textContent()).replaceAll(",", ""),
  );
const slide = (tour, name, value) => tour.getByRole("slider", { name, exact: true }).fill(String(value));
const press = (tour, name) => tour.locator(".apparatus").getByRole("button", { name, exact: true }).click();
const figure = (tour) => tour.locator(".plate");
const becomes = (read) => expect.poll(read, { intervals: [100], timeout: 20_000 });

/** The rows of the circuit's picture that are lit in each of some columns. */
const columns = (tour, from, count) =>
  tour.evaluate(
    ({ display }, [from, count]) => {
      const { data, width, height } = display.picture();
      return Array.from({ length: count }, (_, x) =>
        [...Array(height).keys()].filter((y) => data[y * width + from + x]),
      );
    },
    [from, count],
  );
const stored = (tour, x, y) =>
  tour.evaluate(({ display }, at) => (({ data, width }) => data[at[1] * width + at[0]])(display.picture()), [x, y]);
const storedCount = (tour) => tour.evaluate(({ display }) => display.picture().data.filter(Boolean).length);
/** The least and greatest x and y that the picture has lit. */
const bounds = (tour) =>
  tour.evaluate(({ display }) => {
    const { data, width } = display.picture();
    const lit = [...data.keys()].filter((at) => data[at]);
    const xs = lit.map((at) => at % width).sort((a, b) => a - b);
    return { left: xs[0], right: xs.at(-1), top: Math.floor(lit[0] / width), bottom: Math.floor(lit.at(-1) / width) };
  });

async function dragHandle(tour, index, pixelsDown) {
  const { x, y, width, height } = await figure(tour).locator("rect.handle").nth(index).boundingBox();
  const { mouse } = tour.page();
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2, y + height / 2 + pixelsDown, { steps: 3 });
  await mouse.up();
}

async function sweepPointer(tour) {
  const { x, y, width, height } = await tour.locator("canvas").first().boundingBox();
  for (let step = 3; step < 8; step++) {
    await tour.page().mouse.move(x + (width * step) / 10, y + height / 2);
    await tour.page().waitForTimeout(60);
  }
}

const sweeps = (tour) =>
  tour.evaluate(({ display }) =>
    display
      .magnify()
      .filter(({ lit }) => lit)
      .map(({ lit }) => lit),
  );

/** The heights of the recorder's spikes above its baseline, in pixels. */
async function spikes(tour) {
  const tops = (await columns(tour, 0, await tour.evaluate(({ display }) => display.picture().width))).map(
    ([top]) => top ?? 1e9,
  );
  const baseline = tops.toSorted((a, b) => a - b)[tops.length >> 1];
  const isPeak = (top, x) =>
    x > 30 &&
    x < tops.length - 30 &&
    tops.slice(x - 25, x + 25).every((other, at) => other > top || (other === top && at >= 25));
  return tops
    .filter(isPeak)
    .map((top) => baseline - top)
    .filter((height) => height > 15);
}

const PROMISES = {
  scope: {
    async "Too many pixels"(tour) {
      await slide(tour, "Top trace", 20_000);
      // Forty cycles, each down and up through 0.8 of a division of 64 pixels.
      await becomes(async () =>
        Number(/(\d+) pixels set/.exec((await figure(tour).locator("text").allTextContents()).at(-1))[1]),
      ).toBeGreaterThan(0.7 * 40 * 2 * 51);
    },
    async "Turn the scan on its side"(tour) {
      const first = await tally(tour, "Column");
      await becomes(() => tally(tour, "Column")).toBeGreaterThan(first);
      expect(await tally(tour, "Column")).toBeLessThan(first + 10);
      await slide(tour, "Columns a second", 200);
      await becomes(() => tally(tour, "Screens finished")).toBeGreaterThan(1);
    },
    async "One column, two numbers"(tour) {
      await slide(tour, "A", 100);
      await slide(tour, "B", 400);
      // Count 1 is in row 559, and the middle column is 40 + 256.
      const [rows] = await columns(tour, 296, 1);
      expect([rows[0], rows.at(-1), rows.length]).toEqual([560 - 400, 560 - 100, 301]);
      await expect(figure(tour)).toContainText("A = 100B = 400");
      await becomes(() => probe(tour, "lit")).toBe(1);
      await dragHandle(tour, 1, 40);
      expect((await columns(tour, 296, 1))[0][0]).toBeGreaterThan(560 - 400 + 60);
    },
    async "Neighbours share a number"(tour) {
      await slide(tour, "Frequency", 2500);
      const numbers = async (tint) => (await figure(tour).locator(`text.${tint}`).allTextContents()).map(Number);
      // 192 counts × 2π × 2500 Hz ÷ 256,000 columns a second is 11.8 counts a column.
      await becomes(async () => (await numbers("b"))[5] - (await numbers("a"))[0]).toBeGreaterThan(6 * 11.8 - 3);
      expect((await numbers("a")).slice(1)).toEqual((await numbers("b")).slice(0, -1));
    },
    async "Where traces cross"(tour) {
      const codes = async () => [await stored(tour, 295, 304), await stored(tour, 296, 303)];
      expect(await codes()).toEqual([3, 3]);
      await slide(tour, "Other’s code", 4);
      await becomes(codes).toEqual([4, 4]);
    },
    async "A bit map after all"(tour) {
      const buttons = async () => (await columns(tour, 0, 30)).flat().length;
      expect(await buttons()).toBeGreaterThan(100);
      await press(tour, "Off");
      await becomes(buttons).toBe(0);
      expect(await storedCount(tour)).toBeGreaterThan(8 * 512);
    },
    async "One more number hides the traces"(tour) {
      const underMenu = async () => (await columns(tour, 130, 150)).flat().filter((y) => y > 410 && y < 550).length;
      await becomes(underMenu).toBeGreaterThan(0);
      const hidden = await underMenu();
      await press(tour, "Off");
      await becomes(underMenu).toBeGreaterThan(hidden + 500);
    },
    async "Break it"(tour) {
      const crossings = async () =>
        (await columns(tour, 44, 500)).filter((rows) => rows.includes(200) && rows.includes(201) && rows.length < 100)
          .length;
      await press(tour, "Near the full rate");
      // 252 kHz sampled at 256 kHz looks like 4 kHz, which crosses a level 16 times in 2 ms.
      await becomes(crossings).toBeLessThan(18);
      expect(await crossings()).toBeGreaterThan(13);
    },
  },
  dots: {
    async "A picture, with no terminal"(tour) {
      await press(tour, "Squares");
      await becomes(() => probe(tour, "halted")).toBe(1);
      expect([await stored(tour, 0, 0), await stored(tour, 2, 2), await stored(tour, 4, 4)]).toEqual([1, 0, 1]);
    },
    async "One spot, two numbers"(tour) {
      await slide(tour, "X", 5);
      await slide(tour, "Y", 48);
      expect(await probe(tour, "counter")).toBe(48 * 64 + 5);
      await expect(figure(tour)).toContainText("Y = 48110000X = 5000101");
      await becomes(() => litPixels(tour)).toBeLessThan(3000);
    },
    async "Let it count"(tour) {
      await becomes(() => probe(tour, "y")).toBe(23);
      await slide(tour, "Ticks a second", 200);
      await becomes(() => tally(tour, "Scans a second")).toBeCloseTo(100_000 / 4096, 1);
    },
    async "The same number finds the bit"(tour) {
      await slide(tour, "Ticks a second", 20);
      const seen = new Set();
      await becomes(async () => {
        const [, y, x, address, look] = /Address (\d+) × 64 \+ (\d+) = (\d+)(\w+)/.exec(
          await figure(tour).textContent(),
        );
        expect([Number(address), look]).toEqual([
          64 * y + Number(x),
          Math.hypot(x - 23, y - 23) < 2.9 ? "bright" : "dim",
        ]);
        return seen.add(look).size;
      }).toBe(2);
    },
    async "Five words make a dot"(tour) {
      expect(await stored(tour, 32, 32)).toBe(0);
      for (const word of ["Stop scan", "X = 32", "Y = 32", "Light dot", "Start scan"]) await press(tour, word);
      expect(await stored(tour, 32, 32)).toBe(1);
      await becomes(() => tally(tour, "Dots that you have lit")).toBe(1);
    },
    async "Let the 8008 do it"(tour) {
      await expect(tour.locator(".tallies")).toContainText("stopped");
      await slide(tour, "8008’s speed", 200);
      await expect(tour.locator(".tallies")).toContainText("running", { timeout: 20_000 });
      await becomes(() => probe(tour, "halted")).toBe(1);
    },
    async "Break it"(tour) {
      const before = await storedCount(tour);
      await press(tour, "Crossed");
      await press(tour, "By hand");
      await expect(figure(tour)).toContainText("32 across");
      await slide(tour, "X", 3);
      await expect(figure(tour)).toContainText("48 across");
      expect(await storedCount(tour)).toBe(before);
    },
  },
  starburst: {
    async "Letters with no memory"(tour) {
      await tour.getByLabel("Your text").fill("-");
      await becomes(async () => (({ top, bottom }) => bottom - top)(await bounds(tour))).toBe(0);
    },
    async "One path for every letter"(tour) {
      await slide(tour, "Step", 4);
      // Up the left side and along the top.
      expect([await probe(tour, "x"), await probe(tour, "y")]).toEqual([2, 2]);
      await expect(figure(tour)).toContainText("4 of 22beam on");
      await press(tour, "K");
      await expect(figure(tour)).toContainText("4 of 22beam off");
    },
    async "Fifteen bits are a letter"(tour) {
      await press(tour, "None");
      await becomes(() => storedCount(tour)).toBe(0);
      await press(tour, "Bit 0: 0");
      await becomes(() => storedCount(tour)).toBeGreaterThan(20);
      const { left, right, top, bottom } = await bounds(tour);
      expect(right).toBe(left);
      await figure(tour).locator('[data-bit="1"]').dispatchEvent("click");
      await becomes(async () => (await bounds(tour)).top).toBeCloseTo(top - (bottom - top), -0.6);
    },
    async "Steps, not places"(tour) {
      const width = async () => (({ left, right }) => right - left)(await bounds(tour));
      const [before, drawn] = [await width(), await figure(tour).innerHTML()];
      await slide(tour, "X’s current", 0.5);
      await becomes(width).toBeCloseTo(before / 2, -0.6);
      expect(await figure(tour).innerHTML()).not.toBe(drawn);
    },
    async "Nothing is remembered"(tour) {
      await becomes(() => litPixels(tour)).toBeGreaterThan(3000);
      await press(tour, "Stopped");
      await becomes(() => litPixels(tour)).toBe(0);
      await expect(figure(tour)).toContainText("Nothing is sent");
    },
    async "More text, fewer refreshes"(tour) {
      await slide(tour, "Lines", 16);
      // A fifth of a millisecond for each of 320 characters.
      await becomes(() => tally(tour, "Refresh")).toBeCloseTo(1 / (320 * 0.0002), -0.3);
    },
    async "Break it"(tour) {
      const before = await bounds(tour);
      await slide(tour, "Up over down", 0.03);
      await becomes(async () => (await bounds(tour)).top).toBeLessThan(before.top - 20);
      expect(Math.abs((await bounds(tour)).bottom - before.bottom)).toBeLessThan(3);
    },
  },
  plasma: {
    async "A screen that is its own memory"(tour) {
      await sweepPointer(tour);
      await becomes(() => tally(tour, "Dots mended")).toBeGreaterThan(500);
    },
    async "One dark cell"(tour) {
      await slide(tour, "Speed", 20);
      for (const drive of [1, -1, 1]) await becomes(() => probe(tour, "applied")).toBe(drive);
      expect([await probe(tour, "wall"), await stored(tour, 470, 150)]).toEqual([0, 0]);
      await expect(figure(tour).locator("circle")).toHaveCount(0);
    },
    async "A cell that has fired keeps firing"(tour) {
      expect(await stored(tour, 470, 150)).toBe(1);
      await expect(figure(tour).locator("circle")).toHaveCount(4);
      await becomes(() => figure(tour).locator("rect.lit").count()).toBe(1);
      await press(tour, "Erased");
      expect(await stored(tour, 470, 150)).toBe(0);
      await expect(figure(tour).locator("circle")).toHaveCount(0);
    },
    async "One drive for the whole panel"(tour) {
      const picture = await storedCount(tour);
      await slide(tour, "Drive", 65);
      await becomes(() => litPixels(tour)).toBe(0);
      await slide(tour, "Drive", 145);
      await becomes(() => storedCount(tour)).toBe(512 * 512);
      await press(tour, "Write it again");
      await becomes(() => storedCount(tour)).toBe(picture);
    },
    async "A pulse in three steps"(tour) {
      await expect(figure(tour).locator("circle")).toHaveCount(4);
      for (const [moment, drive] of [
        [3, 2],
        [5, 0],
        [7, -1],
        [1, 1],
      ]) {
        await slide(tour, "Moment", moment);
        expect(await probe(tour, "applied")).toBe(drive);
        await expect(figure(tour).locator("rect.lit")).toHaveCount(1);
      }
    },
    async "A cursor that leaves no mark"(tour) {
      const before = await storedCount(tour);
      await press(tour, "Block");
      await sweepPointer(tour);
      expect(await get(tour, "cursor-x")).toBeCloseTo(0.7 * 512, -0.6);
      expect([await storedCount(tour), await tally(tour, "Cells changed"), await tally(tour, "Writes")]).toEqual([
        before,
        0,
        0,
      ]);
    },
    async "Break it"(tour) {
      const before = await storedCount(tour);
      await press(tour, "First step");
      await sweepPointer(tour);
      const erased = await storedCount(tour);
      expect(erased).toBeLessThan(before - 500);
      await becomes(() => tally(tour, "Cells changed")).toBeGreaterThan(500);
      await press(tour, "Third step");
      await sweepPointer(tour);
      expect(await storedCount(tour)).toBeGreaterThan(erased + 3 * 40 * 40);
    },
  },
  recorder: {
    async "A pen made of light"(tour) {
      const words = await tally(tour, "Words for this strip");
      expect((await sweeps(tour)).every(([on, off]) => off - on === 1)).toBe(true);
      // From 14 words a millimetre to 1.4.
      await slide(tour, "Words a second", 2);
      await becomes(() => tally(tour, "Words for this strip")).toBeCloseTo(words / 10, -1.3);
    },
    async "One sweep between two words"(tour) {
      await slide(tour, "This word", 450);
      await slide(tour, "Next word", 550);
      await expect(figure(tour)).toContainText("450–550");
      await becomes(() => probe(tour, "beam")).toBe(1);
      await dragHandle(tour, 1, 30);
      expect(await probe(tour, "y2")).toBeLessThan(535);
    },
    async "Strokes make a staircase"(tour) {
      const tallest = async () => Math.max(...(await sweeps(tour)).map(([on, off]) => off - on));
      expect(await tallest()).toBeGreaterThan(80);
      await press(tour, "Dots");
      expect(await tallest()).toBe(1);
    },
    async "Share the step among four sweeps"(tour) {
      await slide(tour, "This word", 450);
      await slide(tour, "Next word", 550);
      await expect(figure(tour)).toContainText("Difference100÷ 425");
      for (const end of [475, 500, 525, 550]) {
        await becomes(() => probe(tour, "end2")).toBe(end);
        await expect(figure(tour)).toContainText(`${end - 25}–${end}`);
      }
    },
    async "More sweeps, the same memory"(tour) {
      const few = (await sweeps(tour)).length;
      await slide(tour, "Segments", 4);
      expect((await sweeps(tour)).length - 1).toBe(16 * (few - 1));
      // 1.4 words a millimetre at 50 mm/s.
      await becomes(() => tally(tour, "Sweeps a second")).toBe(16 * 70);
      expect(await tally(tour, "Words a second")).toBe(70);
    },
    async "On paper or on a screen"(tour) {
      /** The share of the columns that are the same a tenth of a second later. */
      const standing = () =>
        tour.evaluate(({ display }) => {
          const before = display.picture();
          display.advance(100);
          const after = display.picture().data;
          const lit = [...after.keys()].filter((at) => after[at]);
          return lit.filter((at) => before.data[at]).length / lit.length;
        });
      expect(await standing()).toBeLessThan(0.7);
      await press(tour, "Standing");
      expect(await standing()).toBeGreaterThan(0.9);
    },
    async "Break it"(tour) {
      const spread = async () =>
        (([least, ...rest]) => least / rest.at(-1))((await spikes(tour)).sort((a, b) => a - b));
      expect(await spread()).toBeGreaterThan(0.8);
      await slide(tour, "Words a second", 2);
      await becomes(spread).toBeLessThan(0.7);
    },
  },
};

test.use({ viewport: { width: 1400, height: 900 } });

for (const [type, promises] of Object.entries(PROMISES))
  test(`each step of the ${type}'s tour does what it says`, async ({ embed }) => {
    test.slow();
    const tour = await embed(tag(type, "tour"));
    await expect(tour.locator(".numbers button")).toHaveCount(Object.keys(promises).length);
    for (const [title, keeps] of Object.entries(promises))
      await test.step(title, async () => {
        await expect(tour.getByRole("heading")).toHaveText(title);
        await expect(tour.locator(".knob").first()).toBeVisible();
        await keeps(tour);
        await tour.getByRole("button", { name: "Next" }).dispatchEvent("click");
      });
  });
