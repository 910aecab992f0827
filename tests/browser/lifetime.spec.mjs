// What an element costs while nobody is watching, and what it leaves behind.

import { expect, get, litPixels, probe, snapshot, TYPES, tag, test } from "./fixtures.mjs";

/** How many animation frames are asked for in a fifth of a second. */
const framesAsked = (page) =>
  page.evaluate(async () => {
    const original = requestAnimationFrame;
    let count = 0;
    window.requestAnimationFrame = (callback) => original(callback, count++);
    await new Promise((resolve) => setTimeout(resolve, 200));
    window.requestAnimationFrame = original;
    return count;
  });
const idles = (page) => expect.poll(() => framesAsked(page)).toBe(0);
const works = (page) => expect.poll(() => framesAsked(page)).toBeGreaterThan(0);

test("an element off screen does no work", async ({ embed, page }) => {
  const scope = await embed(`<div style="height: 3000px"></div>${tag("scope")}`);
  await idles(page);
  await scope.scrollIntoViewIfNeeded();
  await works(page);
  await page.evaluate(() => scrollTo(0, 0));
  await idles(page);
});

test("an element in a hidden tab does no work", async ({ embed, page }) => {
  await embed(tag("scope"));
  const hide = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await hide(true);
  await idles(page);
  await hide(false);
  await works(page);
});

test("an element with nothing changing does no work, until something does", async ({ embed, page }) => {
  const scope = await embed(tag("scope", "controls", "1\n3\n2") + tag("dots", "paused"));
  await idles(page);
  const before = await snapshot(scope);
  await scope.evaluate(({ display }) => display.set("ch1-position", 1));
  await expect.poll(() => snapshot(scope)).not.toBe(before);
  await idles(page);
});

test("500 rounds of adding and removing leave no memory and no listener", async ({ embed, page }) => {
  test.slow();
  await embed("");
  const devtools = await page.context().newCDPSession(page);
  async function after(rounds) {
    const wasm = await page.evaluate(
      async ([rounds, types]) => {
        for (let round = 0; round < rounds; round++) {
          const element = document.createElement("flyback-display");
          element.setAttribute("type", types[round % 5]);
          element.toggleAttribute("controls", round % 25 < 5);
          element.toggleAttribute("inspector", round % 25 < 5);
          document.body.append(element);
          await element.ready;
          element.remove();
        }
        await new Promise((resolve) => setTimeout(resolve, 400));
        return (await import("./package/flyback.js")).memoryBytes();
      },
      [rounds, TYPES],
    );
    for (let pass = 0; pass < 3; pass++) await devtools.send("HeapProfiler.collectGarbage");
    return { wasm, ...(await devtools.send("Memory.getDOMCounters")) };
  }
  const [before, later] = [await after(50), await after(500)];
  expect(later.wasm).toBe(before.wasm);
  expect(later.jsEventListeners).toBeLessThanOrEqual(before.jsEventListeners);
  expect(later.nodes).toBeLessThanOrEqual(before.nodes);
});

test("a moved element keeps its machine, and one put back keeps its settings", async ({ embed }) => {
  const scope = await embed(tag("scope", "paused"));
  const fields = await scope.evaluate(async (element) => {
    element.display.set("split", true);
    element.display.step("frame", 30);
    const { fields } = element.display.probes();
    document.body.prepend(element);
    await new Promise(requestAnimationFrame);
    return fields;
  });
  expect(await probe(scope, "fields")).toBe(fields);
  await scope.evaluate(async (element) => {
    element.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(element);
    await element.ready;
  });
  expect(await get(scope, "split")).toBe(true);
});

test("growth of the wasm's memory blanks no canvas", async ({ embed }) => {
  const scope = await embed(tag("scope"));
  const growth = await scope.evaluate(async () => {
    const { Recording, memoryBytes } = await import("./package/flyback.js");
    const before = memoryBytes();
    Recording.from([new Float32Array(10_000_000)], 1);
    return memoryBytes() - before;
  });
  expect(growth).toBeGreaterThan(0);
  const before = await snapshot(scope);
  await expect.poll(() => snapshot(scope)).not.toBe(before);
  expect(await litPixels(scope)).toBeGreaterThan(8 * 512);
});
