// The hosted page: its gallery, links and sharing.

import { accessibilityProblems, drop, expect, get, litPixels, sineCsv, snapshot, TYPES, test } from "./fixtures.mjs";

async function copied(page, type, name) {
  await page.locator(`#${type}`).getByRole("button", { name }).click();
  return page.locator(`#${type} .sharing textarea`).inputValue();
}

test("the first screen shows all five machines alive", async ({ machine, page }) => {
  await machine("scope", "");
  const tiles = await page.locator(".tile flyback-display").all();
  expect(tiles).toHaveLength(5);
  for (const tile of tiles) {
    await expect(tile).toBeInViewport({ ratio: 0.6 });
    await expect.poll(() => litPixels(tile)).toBeGreaterThan(500);
    const before = await snapshot(tile);
    await expect.poll(() => snapshot(tile)).not.toBe(before);
  }
});

test("each machine has its own link, by keyboard too, and Back works", async ({ machine, page }) => {
  await machine("scope", "");
  for (const type of ["dots", "plasma"]) {
    await page.locator(`nav a[href="#${type}"]`).press("Enter");
    await expect(page.locator(`#${type} h2`)).toBeFocused();
  }
  await page.goBack();
  await expect(page.locator("#dots h2")).toBeInViewport();
});

test("a reload brings back settings and text", async ({ machine, page }) => {
  const starburst = await machine("starburst");
  await starburst.locator("#text").fill('A "#" & <B>');
  await expect(page).toHaveURL(/#starburst\/2\./);
  await page.reload();
  await expect(starburst.locator("#text")).toHaveValue('A "#" & <B>');
});

test("a copied link brings back a program", async ({ machine, page }) => {
  const dots = await machine("dots");
  await dots.evaluate(({ display }) => display.loadProgram("LBI 42 ; é\nHLT"));
  const { hash } = new URL(await copied(page, "dots", "Copy link"));
  await page.goto("about:blank");
  await machine("dots", hash);
  expect(await dots.evaluate(({ display }) => display.program.text)).toBe("LBI 42 ; é\nHLT");
});

for (const [name, saved, message] of [
  ["damaged", "1.eyJ0eXBl.abc", /damaged/],
  ["oversized", `1.${"A".repeat(1_600_000)}.x`, /over the limit/],
  ["later", "3.e30.x", /format 3/],
])
  test(`a link that is ${name} gets a message and the defaults`, async ({ machine }) => {
    const recorder = await machine("recorder", `#recorder/${saved}`);
    await expect(recorder.getByRole("alert").first()).toHaveText(message);
    expect(await get(recorder, "speed")).toBe(25);
  });

test("a file dropped on the page opens, and stays out of links", async ({ machine, page }) => {
  const scope = await machine("scope", "");
  await drop(page.locator("h1"), { "private.csv": sineCsv() });
  await expect(scope.locator(".opened")).toContainText("private.csv");
  await expect(scope).toBeInViewport();
  expect((await copied(page, "scope", "Copy link")).length).toBeLessThan(200);
  await expect(page.locator("#scope .sharing")).toContainText("Recordings stay out of links");
});

test("a link made with a file asks for it, and then gives the sender's view", async ({ browser, machine, page }) => {
  const files = { "private.csv": sineCsv() };
  const scope = await machine("scope");
  await drop(scope, files);
  await expect(scope.locator(".opened")).toContainText("private.csv");
  await scope.evaluate(({ display }) => display.set("ch1-delay", 0.125) ?? display.view(0.25, 0.5));
  const link = await copied(page, "scope", "Copy link");
  await scope.evaluate(({ display }, saved) => display.constructor.restore(saved).free(), link.split("/").pop());

  const other = await browser.newPage();
  await other.goto(link);
  const [theirs, notice] = [other.locator("#scope-panel flyback-display"), other.locator("#scope .kept:visible")];
  await expect(notice).toContainText("made with a recording");
  await other.reload();
  await expect(notice).toContainText("made with a recording");
  await drop(theirs, { "other.csv": sineCsv(500) });
  await expect(notice).toContainText("made with other files");
  await drop(theirs, files);
  const view = () =>
    theirs.evaluate(({ display }) => display?.freed === false && [display.inView(), display.get("ch1-delay")]);
  await expect.poll(view).toEqual([{ startS: 0.25, endS: 0.5 }, 0.125]);
  await expect(notice).toHaveCount(0);
  await expect(other).not.toHaveURL(/~/);
  await other.reload();
  await expect.poll(view).toEqual([{ startS: 0.25, endS: 0.5 }, 0.125]);
  await other.close();
});

for (const [type, change] of [
  ["scope", ({ display }) => display.set("time-per-div", 0.005)],
  ["dots", ({ display }) => display.loadProgram("LBI 1 ; </script><b>\nHLT")],
  ["starburst", ({ display }) => display.set("text", '"><B>\nTWO')],
])
  test(`the ${type}'s embed code gives the present settings`, async ({ embed, machine, page }) => {
    const saved = ({ display }) => display.save();
    const element = await machine(type);
    await element.evaluate(change);
    const before = await element.evaluate(saved);
    const embedded = await embed(await copied(page, type, "Copy embed code"), { head: "" });
    expect(await embedded.evaluate(saved)).toBe(before);
  });

for (const [width, colorScheme] of [
  [1400, "light"],
  [360, "dark"],
])
  test(`at ${width} px, ${colorScheme}, nothing overflows and axe finds nothing`, async ({ machine, page }) => {
    test.slow();
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await machine("scope", "");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await accessibilityProblems(page)).toEqual([]);
    for (const type of TYPES) expect(await page.locator(`#${type} .experiments button`).count()).toBeGreaterThan(2);
  });

test("a file that finishes opening does not call back a reader who has moved on", async ({ machine, page }) => {
  const scope = await machine("scope");
  await scope.evaluate(async (element, text) => {
    const opening = element.open([new File([text], "sine.csv")]);
    document.getElementById("plasma").scrollIntoView();
    await opening;
  }, sineCsv());
  await expect(page.locator("#scope .bench")).toHaveCount(1);
  await expect(page.locator("#plasma h2").first()).toBeInViewport();
});
