// The hosted page and its manual, from a phone to a wide monitor.

import { readdirSync, readFileSync } from "node:fs";
import { accessibilityProblems, expect, get, TYPES, test } from "./fixtures.mjs";

/** Runs in the page: whatever reaches out of an element or its figures, and text that is printed over other text. */
function faults(element) {
  const found = [];
  const outside = (inner, outer) => inner.width > 0 && (inner.left < outer.left - 1 || inner.right > outer.right + 1);
  const box = (part) => part.getBoundingClientRect();
  const parts = (selector) =>
    [...element.shadowRoot.querySelectorAll(selector)].filter((part) => part.checkVisibility());
  for (const part of parts("button, input, select, textarea, p, h3, dd, .plate, .sideways, .stage"))
    if (outside(box(part), box(element))) found.push(`outside: ${part.outerHTML.slice(0, 80)}`);
  // Only a phone may scroll a diagram sideways.
  for (const part of parts(innerWidth < 500 ? ".scroller" : ".scroller, .sideways"))
    if (part.scrollWidth > part.clientWidth + 1) found.push(`cut off: ${part.outerHTML.slice(0, 80)}`);
  for (const figure of parts(".plate, .diagram, .timing")) {
    const texts = [...figure.querySelectorAll("text")]
      .filter((text) => text.textContent)
      .map((text) => [text.textContent, box(text)]);
    texts.forEach(([words, one], index) => {
      if (outside(one, box(figure))) found.push(`cut off: ${words}`);
      for (const [others, other] of texts.slice(0, index)) {
        const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
        const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
        if (across > 1 && down > 0.4 * one.height) found.push(`overprinted: ${words} and ${others}`);
      }
    });
  }
  if (document.documentElement.scrollWidth > innerWidth) found.push("the page scrolls sideways");
  return found;
}

for (const [width, height] of [
  [360, 740],
  [768, 1024],
  [1400, 900],
  [1920, 1080],
])
  test(`nothing overflows at ${width} px`, async ({ machine, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ reducedMotion: "reduce" });
    for (const type of TYPES) {
      const element = await machine(type);
      await element.evaluate((element) => element.toggleAttribute("inspector", true));
      if (type === "starburst")
        await element.evaluate(({ display }) => display.runUntil("line", 6) && display.step("line", 9));
      await expect(element.locator(".timing text").first()).toBeAttached();
      await page.waitForTimeout(200);
      expect(await element.evaluate(faults), `${type}'s inspector`).toEqual([]);
      const tour = page.locator(`#${type} [tour]`);
      for (const step of await tour.locator(".numbers button").all()) {
        await step.click();
        await expect(tour.locator("canvas").first()).toBeInViewport({ ratio: 0.99 });
        await expect(tour.getByRole("heading")).toBeInViewport();
        expect(await tour.evaluate(faults), `${type}: ${await step.getAttribute("title")}`).toEqual([]);
      }
    }
  });

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("the picture stays in view while a control is moved", async ({ machine, page }) => {
    const dots = await machine("dots");
    await expect(dots.locator(".hint")).toContainText("finger");
    for (const element of [dots, page.locator("#dots [tour]")]) {
      await element.evaluate((element) => element.scrollIntoView({ block: "end" }));
      await expect(element.locator("canvas").first()).toBeInViewport({ ratio: 0.99 });
      expect((await element.locator("canvas").first().boundingBox()).y).toBeGreaterThan(48);
    }
  });

  test("a tap on a screen that takes text gives a field the focus, and what is typed there is shown", async ({
    machine,
    page,
  }) => {
    const starburst = await machine("starburst");
    await starburst.evaluate(({ display }) => display.set("text", "AB"));
    await starburst.locator("canvas").first().tap();
    await expect(starburst.getByRole("textbox", { name: "Type on the starburst" })).toBeFocused();
    for (let count = 0; count < 6; count++) await page.keyboard.press("Backspace");
    await page.keyboard.insertText("Hi");
    await page.keyboard.press("Enter");
    // A keyboard that predicts words rewrites what it has sent.
    const session = await page.context().newCDPSession(page);
    await session.send("Input.imeSetComposition", { text: "teh", selectionStart: 3, selectionEnd: 3 });
    await session.send("Input.insertText", { text: "the" });
    expect(await get(starburst, "text")).toBe("Hi\nthe");

    const plasma = await machine("plasma");
    await plasma.locator("canvas").first().tap();
    const x = await get(plasma, "cursor-x");
    await page.keyboard.insertText("ok");
    expect(await get(plasma, "cursor-x")).toBe(x + 2 * 9);
  });
});

test("a screen reader hears whose button it is, what a screen's keys do, and a slider's value", async ({
  machine,
  page,
}) => {
  const plasma = await machine("plasma");
  await expect(plasma.getByRole("button", { name: "Pause, plasma" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Copy link, plasma" })).toHaveCount(1);
  await expect(plasma.locator("canvas").first()).toHaveAccessibleDescription(/arrow keys move the cursor/);
  await page.goto(page.url().replace("-panel", "-step-4"));
  await expect(page.getByRole("slider", { name: "Drive", exact: true })).toHaveAttribute("aria-valuetext", "100 %");
});

test("the page links its sources and its manual, whose links all lead somewhere", async ({ page, site, request }) => {
  await page.goto(site);
  for (const type of TYPES) await expect(page.locator(`#${type} > header a[href^="https://"]`)).toHaveCount(1);
  const preview = await page.locator('[property="og:image"]').getAttribute("content");
  const png = await (await request.get(site + preview.split("/").pop())).body();
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1200, 630]);

  const read = (url) => readFileSync(`dist${url.pathname.replace(/\/$/, "/index.html")}`, "latin1");
  const pages = readdirSync("dist/manual").filter((name) => name.endsWith(".html"));
  for (const from of ["", ...pages.map((name) => `manual/${name}`)].map((path) => new URL(path, "http://site/")))
    for (const [, link] of read(from).matchAll(/<(?:a|img) [^>]*?(?:href|src)="(?!https?:)([^"]*)"/g)) {
      const url = new URL(link, from);
      expect(read(url), `${link} in ${from.pathname}`).toContain(url.hash && `id="${url.hash.slice(1)}"`);
    }
  await page.setViewportSize({ width: 360, height: 740 });
  await page.getByRole("link", { name: "Its page in the manual" }).first().click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Scope");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await accessibilityProblems(page)).toEqual([]);
});
