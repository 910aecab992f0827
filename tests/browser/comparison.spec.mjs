// One signal on all five machines.

import { drop, expect, test } from "./fixtures.mjs";

test.use({ viewport: { width: 1400, height: 900 } });

const costs = (page, type) => page.locator(`#comparison article:has([type="${type}"]) dd`);
const figureIn = async (cost) => Number.parseFloat((await cost.textContent()).replaceAll(",", ""));

/** The share of the picture's height, from the top, at which the trace is at some shares of its width. */
const heights = (page, type, places) =>
  page.locator(`#comparison [type="${type}"]`).evaluate(({ display }, places) => {
    if (display.type === "scope") display.set("graphics", false);
    display.advance(50);
    const { data, width, height } = display.picture();
    const plot = display.type === "scope" ? display.plot() : { x: 0, y: 0, width, height };
    const top = (x) => [...Array(height).keys()].find((y) => data[y * width + x]);
    return places.map((place) => (top(plot.x + Math.floor(place * plot.width)) - plot.y) / plot.height);
  }, places);

test("each machine counts its bits, and a small change costs less than the whole", async ({ machine, page }) => {
  await machine("scope", "#comparison");
  await expect(costs(page, "recorder").first()).toContainText("words", { timeout: 20_000 });
  for (const [type, bits] of Object.entries({
    scope: 512 * 31,
    dots: 64 * 64,
    starburst: 8 + 8 + 4,
    plasma: 512 * 512,
  }))
    expect(await figureIn(costs(page, type).first())).toBe(bits);
  await expect(costs(page, "scope").last()).toContainText("60 scans");
  await expect(costs(page, "dots").last()).toContainText("24.4 scans");
  for (const type of ["scope", "dots", "plasma"]) {
    expect((await heights(page, type, [0.72]))[0]).toBeGreaterThan(0.4);
    expect(await figureIn(costs(page, type).nth(1))).toBeGreaterThan(500);
  }
  const whole = await figureIn(costs(page, "plasma").nth(1));
  await page.getByLabel("Bump").fill("10");
  await expect.poll(() => figureIn(costs(page, "plasma").nth(1))).toBeLessThan(whole / 2);
  // The bump is 8 % of 512 columns wide.
  expect(await figureIn(costs(page, "scope").nth(1))).toBeCloseTo(41, -0.6);
  for (const type of ["scope", "dots", "plasma"]) expect((await heights(page, type, [0.72]))[0]).toBeLessThan(0.06);
});

test("they draw the visitor's own recording, gaps and all", async ({ machine, page }) => {
  const scope = await machine("scope");
  const rows = Array.from({ length: 2001 }, (_, row) => `${row},${row > 1200 && row < 1400 ? "" : row / 100 - 5}`);
  await drop(scope, { "ramp.csv": `Time (ms),Ramp (V)\n${rows.join("\n")}\n` });
  await expect(page.locator("#scope .bench")).toBeVisible();
  await page.getByRole("link", { name: "All five" }).click();
  await expect(page.locator("#signal-name")).toContainText("Ramp of your recording");
  await expect(costs(page, "recorder").first()).toContainText("words", { timeout: 20_000 });
  // The picture has a tenth of its height to spare above the signal, and below.
  for (const type of ["scope", "dots", "plasma"]) {
    const [start, middle, gap, end] = await heights(page, type, [0.01, 0.5, 0.65, 0.99]);
    for (const [found, wanted] of [
      [start, 0.89],
      [middle, 0.5],
      [end, 0.11],
    ])
      expect(Math.abs(found - wanted), type).toBeLessThan(0.03);
    expect(gap).toBeNaN();
  }
  expect(await page.locator('#comparison [type="starburst"]').evaluate(({ text }) => text)).toMatch(
    /^MAX 15 volts\nMIN -5 volts\n.*\nIN 2 sec$/,
  );
});

test("a page that is printed has the signal although nobody has scrolled to it, in dark ink", async ({
  machine,
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await machine("scope", "");
  await page.pdf();
  await expect(costs(page, "dots").first()).toContainText("4,096");
  await expect(costs(page, "recorder").first()).toContainText("words");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#comparison h2")).toHaveCSS("color", "rgb(29, 28, 26)");
  await expect(page.locator(".masthead")).toHaveCSS("position", "static");
});
