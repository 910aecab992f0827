// The page around an element stays usable.

import { accessibilityProblems, expect, get, litPixels, locate, TYPES, tag, test } from "./fixtures.mjs";

const TALL = '<div style="height: 3000px"></div>';
const scrolled = (page) => page.evaluate(() => scrollY);

test("nothing shifts when the machines load", async ({ embed, page }) => {
  await embed("");
  const [before, after] = await page.evaluate(
    async (markup) => {
      document.body.innerHTML = markup;
      const elements = [...document.querySelectorAll("flyback-display")];
      const boxes = () => elements.map((element) => element.getBoundingClientRect().toJSON());
      const before = boxes();
      await Promise.all(elements.map(({ ready }) => ready));
      await new Promise(requestAnimationFrame);
      return [before, boxes()];
    },
    TYPES.flatMap((type) => ["", "controls", "controls inspector"].map((more) => tag(type, more))).join(""),
  );
  expect(after).toEqual(before);
});

for (const layout of ["display: flex", "display: grid; grid-template-columns: 1fr 1fr"])
  test(`it shrinks inside ${layout}`, async ({ embed, page }) => {
    await embed(`<div id="box" style="${layout}; width: 500px">${tag("scope")}${tag("recorder", "controls")}</div>`);
    expect(await page.locator("#box").evaluate((box) => box.scrollWidth)).toBe(500);
    for (const stage of await page.locator(".stage").all())
      expect((await stage.boundingBox()).width).toBeCloseTo(250, -1);
  });

for (const [ratio, pixelsEach] of [
  [1, 1],
  [1.25, 1],
  [2, 2],
])
  test.describe(`at a pixel ratio of ${ratio}`, () => {
    test.use({ deviceScaleFactor: ratio });
    test("each pixel covers whole device pixels", async ({ embed }) => {
      const canvas = (await embed(tag("scope"))).locator("canvas");
      await expect(canvas).toHaveCSS("image-rendering", "pixelated");
      expect((await canvas.boundingBox()).width * ratio).toBeCloseTo(552 * pixelsEach, 1);
    });
  });

test("the wheel scrolls the page until the picture is clicked", async ({ embed, page }) => {
  const scope = await embed(tag("scope") + TALL);
  await page.mouse.move(...(await locate(scope, 200, 300)));
  await page.mouse.wheel(0, 60);
  await expect.poll(() => scrolled(page)).toBe(60);
  const timePerDivision = await get(scope, "time-per-div");
  await page.mouse.click(200, 300);
  await page.mouse.wheel(0, -240);
  await expect.poll(() => get(scope, "time-per-div")).toBeLessThan(timePerDivision);
  await page.keyboard.press("Escape");
  await page.mouse.wheel(0, 60);
  await expect.poll(() => scrolled(page)).toBe(120);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });
  for (const type of TYPES)
    test(`a swipe up the ${type} scrolls the page`, async ({ embed, page }) => {
      await embed(tag(type) + TALL);
      const devtools = await page.context().newCDPSession(page);
      const touch = (type, touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", [{ x: 180, y: 220 }]);
      for (let y = 200; y > 60; y -= 20) await touch("touchMove", [{ x: 180, y }]);
      await touch("touchEnd", []);
      await expect.poll(() => scrolled(page)).toBeGreaterThan(50);
    });
});

test("keys that it uses stop there, and others go on", async ({ embed, page }) => {
  const scope = await embed(tag("scope", "controls"));
  await page.evaluate(() => {
    window.keys = [];
    document.addEventListener("keydown", ({ key }) => keys.push(key));
  });
  await scope.locator("canvas").press("ArrowRight");
  await scope.locator("canvas").press("F2");
  await scope.locator("#time-per-div").press("ArrowLeft");
  expect(await page.evaluate(() => keys)).toEqual(["F2"]);
});

test("styles leak neither in nor out", async ({ embed, page }) => {
  const hostile = "main { letter-spacing: 9px; font: 40px serif } button, canvas { display: none }";
  const scope = await embed(`<style>${hostile}</style><p class="stage">Host</p>${tag("scope")}`);
  const pause = scope.getByRole("button", { name: "Pause" });
  await expect(pause).toHaveCSS("letter-spacing", "normal");
  expect((await pause.boundingBox()).height).toBeLessThan(40);
  await expect(page.locator("p.stage")).toHaveCSS("position", "static");
  await page.addStyleTag({ content: "flyback-display::part(pause) { color: rgb(1, 2, 3) }" });
  await expect(pause).toHaveCSS("color", "rgb(1, 2, 3)");
});

for (const [colorScheme, text, paper] of [
  ["light", "rgb(0, 0, 0)", "white"],
  ["dark", "rgb(255, 255, 255)", "#121212"],
])
  test(`in a ${colorScheme} theme it takes the page's colours, and axe finds nothing`, async ({ embed, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const theme = `<style>:root { color-scheme: light dark; background: ${paper} }</style>`;
    const scope = await embed(theme + TYPES.map((type) => tag(type, "controls inspector paused")).join(""));
    await expect(scope.locator(".hint")).toHaveCSS("color", text);
    await page.locator("details").evaluateAll((groups) => groups.map((group) => group.toggleAttribute("open", true)));
    expect(await accessibilityProblems(page)).toEqual([]);
  });

test("under reduced motion each starts paused, on a picture, and can be played", async ({ embed, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await embed(TYPES.map((type) => tag(type)).join(""));
  for (const element of await page.locator("flyback-display").all()) {
    expect(await litPixels(element)).toBeGreaterThan(500);
    await element.getByRole("button", { name: "Play" }).click();
    await expect(element).toHaveJSProperty("paused", false);
  }
});

test("printing shows a frame, even of an element never seen, and no controls", async ({ embed, page }) => {
  const dots = await embed(TALL + tag("dots", "controls"));
  const pdf = await page.pdf();
  expect(pdf.toString("latin1")).toMatch(/\/Subtype \/Image\s+\/Width 576\s+\/Height 576/);
  expect(await litPixels(dots)).toBeGreaterThan(500);
  await page.emulateMedia({ media: "print" });
  await expect(dots.locator(".panel")).toBeHidden();
});

test("the picture has a text alternative", async ({ embed, page }) => {
  await embed(tag("scope", 'alt="Ringing <b>on</b> the clock"') + tag("plasma"));
  await expect(page.getByRole("img", { name: "Ringing <b>on</b> the clock" })).toBeVisible();
  await expect(page.getByRole("img", { name: /plasma panel/ })).toBeVisible();
});
