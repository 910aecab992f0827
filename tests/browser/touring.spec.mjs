// Moving through a tour, and what it does to the element that it is in.

import { accessibilityProblems, drop, expect, probe, sineCsv, snapshot, TYPES, tag, test } from "./fixtures.mjs";

test.use({ viewport: { width: 1400, height: 900 } });

test("a step has its own link, keys move through the tour, and its end leads to the panel", async ({ page, site }) => {
  await page.goto(`${site}#plasma-step-5`);
  const tour = page.locator("#plasma [tour]");
  await expect(tour.getByRole("heading")).toHaveText("A pulse in three steps");
  await expect(tour.locator("canvas").first()).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveURL(/#plasma-step-6$/);
  await tour.getByRole("button", { name: "Next" }).press("ArrowRight");
  await expect(page).toHaveURL(/#plasma-step-7$/);
  await tour.getByRole("button", { name: "Controls" }).click();
  await expect(page.locator("#plasma-panel canvas").first()).toBeInViewport({ ratio: 1 });
  await page.goBack();
  await expect(tour.getByRole("heading")).toBeInViewport();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a tour stands in front of an element's own data, and gives it back", async ({ embed }) => {
  const scope = await embed(tag("scope", 'tour tour-step="99" controls src="sine.csv" ch1-colour="5"'), {
    files: { "sine.csv": sineCsv() },
  });
  await expect(scope.getByRole("heading")).toHaveText("Break it");
  await drop(scope, { "other.csv": "1\n2\n" });
  await scope.getByRole("button", { name: "Controls" }).click();
  const shown = () => scope.evaluate(({ display }) => [display.channels()[0]?.name, display.get("ch1-colour")]);
  expect(await shown()).toEqual(["Probe", 5]);
  await scope.getByRole("button", { name: "Tour" }).click();
  await expect(scope.getByRole("heading")).toHaveText("Break it");
  await scope.evaluate(async (element) => {
    element.setAttribute("ch1-colour", "6");
    element.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(element);
    await element.ready;
    element.tour = false;
  });
  expect(await shown()).toEqual(["Probe", 6]);
});

test("the recorder's two words are those of its sliders on paper of any height", async ({ embed, page }) => {
  const tour = await embed(tag("recorder", 'tour tour-step="4"'));
  for (const [width, height] of [
    [360, 740],
    [900, 500],
  ]) {
    await page.setViewportSize({ width, height });
    await page.waitForTimeout(300);
    await expect(tour.locator(".plate")).toContainText("Difference160÷ 440");
    expect(String(await probe(tour, "y2"))).toBe(await tour.getByRole("slider", { name: "Next word" }).inputValue());
  }
});

test("under reduced motion a step waits for Play, and its knob still shows its result", async ({ embed, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const tour = await embed(tag("scope", 'tour tour-step="3"'));
  await expect(tour.getByText("waits for Play")).toBeVisible();
  const [count, picture] = [await probe(tour, "count"), await snapshot(tour)];
  await tour.getByRole("slider", { name: "A", exact: true }).fill("20");
  await expect(tour.locator(".plate")).toContainText("A = 20");
  await page.waitForTimeout(300);
  expect(await snapshot(tour)).not.toBe(picture);
  expect(await probe(tour, "count")).toBe(count);
  await tour.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => probe(tour, "count")).toBeGreaterThan(count);
});

for (const colorScheme of ["light", "dark"])
  test(`the tours pass an audit of accessibility, in the ${colorScheme}`, async ({ embed, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await embed(
      `<meta name="color-scheme" content="light dark"><h2>Tours</h2>${TYPES.map((type) => tag(type, "tour")).join("")}`,
    );
    for (const step of [2, 3, 5]) {
      for (const tour of await page.locator("flyback-display").all())
        await tour.evaluate((element, step) => element.setAttribute("tour-step", step), step);
      expect(await accessibilityProblems(page)).toEqual([]);
    }
  });
