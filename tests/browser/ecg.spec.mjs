// Reading an ECG on the recorder.

import { inflateSync } from "node:zlib";
import { accessibilityProblems, drop, expect, get, probe, reading, snapshot, tag, test } from "./fixtures.mjs";

const words = (...codes) => Buffer.from(Uint16Array.from(codes, ([code, field]) => (code << 10) | field).buffer);
/** Ten minutes at 100 Hz, with a beat each second. Those at 200 s and 400 s are ventricular, and the last has a note. */
const RECORD = {
  "r.hea": "r 1 100 60000\nr.dat 16 100/mV 16 0 0 0 0 II\n",
  "r.dat": Buffer.from(new Int16Array(60_000).map((_, at) => (at % 100 === 0 ? 100 : 0)).buffer),
  "r.atr": Buffer.concat([
    words(...Array.from({ length: 400 }, (_, beat) => [beat % 200 === 199 ? 5 : 1, 100]), [63, 8]),
    Buffer.from("<i>x</i>\0\0"),
  ]),
};
const part = (...names) => Object.fromEntries(names.map((name) => [name, RECORD[name]]));
const count = (element) => element.evaluate(({ recording }) => recording?.annotations.length);

for (const order of [
  ["r.atr", "r.dat", "r.hea"],
  ["r.hea", "r.dat", "r.atr"],
  ["r.dat", "r.atr", "r.hea"],
])
  test(`the parts of a record arrive as ${order.join(", ")}`, async ({ embed }) => {
    const recorder = await embed(tag("recorder", "controls"));
    for (const name of order) {
      await drop(recorder, part(name));
      await recorder.evaluate(({ ready }) => ready.catch(() => {}));
    }
    expect(await count(recorder)).toBe(400);
    await expect(recorder.getByRole("alert").filter({ hasText: /./ })).toHaveCount(0);
  });

test("src names the annotations, with the header or alone", async ({ embed, page }) => {
  await embed(tag("recorder", 'src="r.hea r.atr"') + tag("scope", 'src="r.atr"'), { files: RECORD });
  for (const element of await page.locator("flyback-display").all()) expect(await count(element)).toBe(400);
});

test("labels are counted and stepped through, and a time can be gone to", async ({ embed, page }) => {
  const recorder = await embed(tag("recorder", 'src="r.atr" controls'), { files: RECORD });
  const middle = () => recorder.evaluate(({ display }) => (display.inView().startS + display.inView().endS) / 2);
  await expect(recorder.locator(".kinds li")).toHaveText([/N normal beat398/, /V premature ventricular beat2/]);
  for (const [name, time] of [
    ["Next V", 200],
    ["Next V", 400],
    ["Next V", 400],
    ["Previous V", 200],
    ["Next V", 400],
  ]) {
    await recorder.getByRole("button", { name }).click();
    expect(await middle()).toBeCloseTo(time, 1);
  }
  await expect(recorder.getByText("V, 2 of 2, at 6:40: <i>x</i>")).toBeVisible();
  await recorder.getByLabel("Go to time").fill("1:05");
  await recorder.getByLabel("Go to time").press("Enter");
  expect(await get(recorder, "start")).toBe(65);
  await expect(reading(recorder, "Heart rate")).toHaveText("60 /min");
  await recorder.locator("canvas").press("PageDown");
  expect(await get(recorder, "start")).toBeGreaterThan(70);
  const before = await snapshot(recorder);
  await recorder.getByRole("button", { name: "Calipers" }).click();
  await expect(reading(recorder, "Calipers")).toHaveText("1000 ms, 60 /min, 0 mV");
  expect(await snapshot(recorder)).not.toBe(before);
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press("m");
  expect(await get(recorder, "march")).toBe(true);
  await recorder.getByRole("button", { name: "Play" }).click();
  expect(await get(recorder, "run")).toBe(true);
});

for (const [width, deviceScaleFactor] of [
  [360, 3],
  [900, 1.25],
  [1600, 1],
])
  test.describe(`${width} px wide at ratio ${deviceScaleFactor}`, () => {
    test.use({ viewport: { width: width + 16, height: 800 }, deviceScaleFactor });

    test("the paper fills the column, pixel for pixel, at a legible scale", async ({ embed }) => {
      const recorder = await embed(tag("recorder"));
      await expect
        .poll(() => recorder.locator("canvas").evaluate(({ width }) => width))
        .toBe(width * deviceScaleFactor);
      expect((await probe(recorder, "pixels_per_mm")) / deviceScaleFactor).toBeGreaterThanOrEqual(2.8);
    });
  });

test("printing gives one landscape page, on which a second is 25 mm and a millivolt 10", async ({ machine, page }) => {
  const recorder = await machine("recorder");
  await drop(recorder, RECORD);
  await expect.poll(() => count(recorder)).toBe(400);
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await recorder.getByRole("button", { name: "Print" }).click();
  // The tops of the first two spikes, and the baseline between them, in the sheet's pixels.
  const sheet = await page.locator(".flyback-sheet").evaluate((canvas) => {
    const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height - 200);
    const top = (x) => [...Array(height).keys()].find((y) => y > 200 && data[4 * (y * width + x)] < 90);
    const tops = [...Array(900).keys()].map((x) => top(300 + x));
    const highest = (from) => tops.indexOf(Math.min(...tops.slice(from, from + 330)), from);
    const spikes = [highest(0), highest(highest(0) + 130)];
    return { width, second: spikes[1] - spikes[0], millivolt: tops[spikes[0] + 100] - tops[spikes[0]] };
  });
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  const pages = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
  expect(pages.map(([, width, height]) => Number(width) > Number(height))).toEqual([true]);
  const inflated = [...pdf.matchAll(/stream\n([\s\S]*?)\nendstream/g)].map(([, data]) => {
    try {
      return inflateSync(Buffer.from(data, "latin1")).toString("latin1");
    } catch {
      return "";
    }
  });
  const content = inflated.find((text) => / Do\b/.test(text) && text.length < 2000);
  expect(content).not.toMatch(/\bBT\b/);
  // An image is a unit square under the product of the matrices that are in force.
  const stack = [1];
  for (const line of content.split(/ Do\b/)[0].split("\n")) {
    if (line === "q") stack.push(stack.at(-1));
    if (line === "Q") stack.pop();
    if (line.endsWith(" cm")) stack.push(stack.pop() * Number.parseFloat(line));
  }
  const mmPerPixel = (stack.at(-1) * 25.4) / 72 / sheet.width;
  expect(Math.abs(sheet.second * mmPerPixel - 25)).toBeLessThan(0.15);
  expect(Math.abs(sheet.millivolt * mmPerPixel - 10)).toBeLessThan(0.3);
  await expect(page.locator(".flyback-sheet")).toHaveCount(0);
});

test("the magnifier gives no counts for blank paper", async ({ embed }) => {
  const files = {
    "short.csv": `time,II\n${Array.from({ length: 200 }, (_, ms) => `${ms / 1000},${ms % 2}`).join("\n")}`,
  };
  const recorder = await embed(tag("recorder", 'src="short.csv" controls'), { files });
  const [caption, strip] = [recorder.locator(".magnifier text"), recorder.locator("canvas").first()];
  await expect(caption).toHaveText(/^counts \d+ to \d+$/);
  await strip.hover();
  await expect(caption).toHaveText("no sample");
});
