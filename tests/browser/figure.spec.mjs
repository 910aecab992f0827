import { readFileSync } from "node:fs";
import { accessibilityProblems, drop, expect, get, locate, sineCsv, snapshot, TYPES, tag, test } from "./fixtures.mjs";

const FILES = { files: { "capture.csv": sineCsv() } };
const article = (attributes = "", style = "") =>
  `<article style="width: 700px; ${style}">${tag("scope", `face="figure" src="capture.csv" ${attributes}`)}</article>`;
const canvasOf = (element) => element.locator("canvas").first();
const frameSize = (element) => canvasOf(element).evaluate(({ width, height }) => [width, height]);
const corner = (element) =>
  canvasOf(element).evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 0, 1, 1).data].slice(0, 3));

for (const deviceScaleFactor of [1, 1.25, 1.5, 2])
  test.describe(`at pixel ratio ${deviceScaleFactor}`, () => {
    test.use({ deviceScaleFactor });

    test("a figure fills its column, pixel for pixel, and follows it", async ({ embed, page }) => {
      const figure = await embed(article(), FILES);
      for (const width of [700, 404]) {
        await page.locator("article").evaluate(({ style }, width) => style.setProperty("width", `${width}px`), width);
        await expect.poll(async () => (await frameSize(figure))[0]).toBe(width * deviceScaleFactor);
        const [box, [, height]] = [await canvasOf(figure).boundingBox(), await frameSize(figure)];
        expect(box.width).toBeCloseTo(width, 1);
        expect(box.height * deviceScaleFactor).toBeCloseTo(height, 1);
        expect((await figure.boundingBox()).height).toBeLessThan(0.6 * width);
      }
    });

    test("no display stands in a mat", async ({ embed, page }) => {
      await embed(`<article style="width: 700px">${TYPES.map((type) => tag(type, "paused")).join("")}</article>`);
      for (const element of await page.locator("flyback-display").all()) {
        const [stage, canvas] = [await element.locator(".stage").boundingBox(), await canvasOf(element).boundingBox()];
        expect(stage.width - canvas.width).toBeLessThan(1);
        expect(stage.height - canvas.height).toBeLessThan(1);
      }
    });
  });

test("a box beyond the limits is clamped", async ({ embed, page }) => {
  const figure = await embed(article("", "--flyback-height: 50px"), FILES);
  for (const width of [100, 5000]) {
    await page.locator("article").evaluate(({ style }, width) => style.setProperty("width", `${width}px`), width);
    await expect.poll(() => frameSize(figure)).toEqual([width === 100 ? 240 : 3840, 120]);
  }
});

test("it takes the page's colours, follows a change of theme, and prints on white", async ({ embed, page }) => {
  const figure = await embed(article("", "background: #102030; color: #eee"), FILES);
  await expect.poll(() => corner(figure)).toEqual([0x10, 0x20, 0x30]);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await corner(figure)).toEqual([255, 255, 255]);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.locator("article").evaluate(({ style }) => Object.assign(style, { background: "#fafaf0", color: "#111" }));
  await expect.poll(() => corner(figure)).toEqual([0xfa, 0xfa, 0xf0]);
});

test("still data has no buttons but its legend, and says what it is", async ({ embed, page }) => {
  const figure = await embed(article(), FILES);
  await expect(figure.getByRole("button")).toHaveText(["Probe"]);
  await expect(canvasOf(figure)).toHaveAccessibleName("A plot of capture.csv: Probe in V, over 999 ms");
  await figure.getByRole("button", { name: "Probe" }).press("Enter");
  expect(await get(figure, "ch1-on")).toBe(false);
  expect(await accessibilityProblems(page)).toEqual([]);
});

test("the panel is folded away, and opens without a scroller", async ({ embed, page }) => {
  const figure = await embed(article("controls"), FILES);
  const field = figure.getByLabel("Time per division", { exact: true });
  await expect(field).toBeHidden();
  await expect(figure.getByRole("button", { name: "Pause" })).toBeHidden();
  expect((await figure.locator(".bar").boundingBox()).height).toBeLessThan(40);
  await figure.getByRole("button", { name: "More" }).click();
  await expect(field).toBeVisible();
  const scrolls = (element) => /auto|scroll/.test(getComputedStyle(element).overflowY);
  expect(await figure.locator(".panel .scroller").evaluate(scrolls)).toBe(false);
  expect(await accessibilityProblems(page)).toEqual([]);
});

test("a drag zooms, a double click fits, and no trace of either is left", async ({ embed, page }) => {
  const figure = await embed(article(), FILES);
  const [before, { x, width }] = [await snapshot(figure), await figure.evaluate(({ display }) => display.plot())];
  await page.mouse.move(...(await locate(figure, x + width / 4, 100)));
  await page.mouse.down();
  await page.mouse.move(...(await locate(figure, x + width / 2, 105)), { steps: 3 });
  await page.mouse.up();
  expect(await get(figure, "start")).toBeCloseTo(0.25, 2);
  expect(await get(figure, "time-per-div")).toBeCloseTo(0.025, 3);
  await page.mouse.dblclick(...(await locate(figure, 300, 100)));
  await page.mouse.move(900, 600);
  await expect.poll(() => snapshot(figure)).toBe(before);
});

test("drawing only the changes gives the whole picture", async ({ embed }) => {
  const figure = await embed(tag("scope", "paused"));
  const mismatches = await figure.evaluate(({ display: { constructor: Display } }) => {
    const [display, wrong] = [new Display("scope"), []];
    const partly = new OffscreenCanvas(600, 704).getContext("2d");
    const wave = (phase) => Float32Array.from({ length: 400 }, (_, index) => Math.sin(index / 20 + phase));
    const steps = [
      () => display.set("menu", "time"),
      () => display.set("face", "figure") ?? display.resize(600, 300),
      () => {},
      () => display.pointer("move", 300, 100),
      () => {},
      () => display.pointer("leave", 0, 0),
      () => display.set("cursors", true),
      () => display.update([wave(0)]),
      () => display.update([wave(1)]),
      () => display.view(0.1, 0.2),
      () => display.update([wave(2)]),
      () => display.set("face", "instrument"),
    ];
    for (const [index, step] of steps.entries()) {
      step();
      display.advance(1000 / 60);
      display.draw(partly, { changesOnly: true });
      const seen = () => partly.getImageData(0, 0, display.width, display.height).data;
      const before = seen();
      display.draw(partly);
      if (seen().some((byte, at) => byte !== before[at])) wrong.push(index);
    }
    return wrong;
  });
  expect(mismatches).toEqual([]);
});

for (const [type, medium] of [...TYPES.map((type) => [type]), ["recorder", "scroll"], ["recorder", "erase-bar"]])
  test(`the changes alone keep a canvas up to date: ${medium ?? type}`, async ({ embed, page }) => {
    await embed("");
    const wrongFrames = await page.evaluate(
      async ([type, medium]) => {
        const { Display, init } = await import("./package/flyback.js");
        await init();
        const [display, wrong] = [new Display(type), []];
        if (medium) display.set("medium", medium);
        const context = new OffscreenCanvas(display.width, display.height).getContext("2d");
        for (let frame = 0; frame < 20; frame++) {
          if (medium && frame === 12) display.set("gain", 5);
          display.advance(frame % 2 ? 7 : 330);
          display.draw(context, { changesOnly: true });
          const [seen, whole] = [context.getImageData(0, 0, display.width, display.height).data, display.frame()];
          if (seen.some((byte, at) => byte !== whole[at])) wrong.push(frame);
        }
        return wrong;
      },
      [type, medium],
    );
    expect(wrongFrames).toEqual([]);
  });

for (const type of [...TYPES, "figure"])
  test(`${type} saves what is seen, and fills the screen`, async ({ embed, page }) => {
    const element = await embed(type === "figure" ? article("controls cursors") : tag(type, "paused"), FILES);
    const download = page.waitForEvent("download");
    await element.getByRole("button", { name: "Save PNG" }).click();
    const saved = readFileSync(await (await download).path());
    expect(`data:image/png;base64,${saved.toString("base64")}`).toBe(await snapshot(element));
    await element.getByRole("button", { name: "Full screen" }).click();
    const { width, height } = page.viewportSize();
    const fill = async () => {
      const box = await canvasOf(element).boundingBox();
      return Math.max(box.width / width, box.height / height);
    };
    await expect.poll(() => element.evaluate((element) => element.matches(":fullscreen"))).toBe(true);
    await expect.poll(fill).toBeGreaterThan(0.7);
    expect(await fill()).toBeLessThanOrEqual(1);
  });

for (const [width, height] of [
  [1920, 1080],
  [1366, 768],
])
  test(`a dropped file gets most of a ${width}×${height} window, and the 1986 screen shows the same view`, async ({
    machine,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    const scope = await machine("scope");
    await drop(scope, { "capture.csv": sineCsv() });
    const share = () =>
      scope.evaluate(({ display }) => (display.plot().width * display.plot().height) / (innerWidth * innerHeight));
    await expect.poll(share).toBeGreaterThan(0.7);
    await expect(canvasOf(scope)).toBeInViewport({ ratio: 0.99 });
    await scope.evaluate(({ display }) => display.view(0.2, 0.3));
    await scope.getByRole("button", { name: "1986 screen" }).click();
    await expect.poll(() => frameSize(scope)).toEqual([552, 704]);
    expect(await get(scope, "start")).toBe(0.2);
    await expect(canvasOf(scope)).toBeInViewport({ ratio: 0.5 });
  });
