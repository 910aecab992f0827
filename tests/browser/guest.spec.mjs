// What frameworks and other people's pages do to an element.

import { expect, get, litPixels, sineCsv, tag, test } from "./fixtures.mjs";

const STANDALONE = '<script src="package/flyback.standalone.js"></script>';

test("every attribute is a property, in both spellings, even if set before the element is defined", async ({
  embed,
  page,
}) => {
  const element = await embed("<flyback-display></flyback-display>", { head: "" });
  await element.evaluate((element) =>
    Object.assign(element, { type: "recorder", run: false, heartRate: 90, controls: true }),
  );
  await page.addScriptTag({ url: "package/flyback.standalone.js" });
  const seen = await element.evaluate(async (element) => {
    await element.ready;
    element["words-per-mm"] = 7;
    const lacking = element.display.controls().filter(({ name }) => !(name in element));
    return [
      lacking,
      ...["run", "heart-rate", "words-per-mm"].map((name) => element.display.get(name)),
      element.wordsPerMm,
      element.split,
    ];
  });
  expect(seen).toEqual([[], false, 90, 7, 7, undefined]);
  await expect(element.locator("#speed")).toBeVisible();
});

test("a property that is assigned to itself before the element is defined leaves its attribute", async ({
  embed,
  page,
}) => {
  const element = await embed(tag("scope", 'src="a.csv" paused'), { head: "", files: { "a.csv": sineCsv(50) } });
  await element.evaluate((element) => Object.assign(element, { src: element.src, paused: element.paused }));
  await page.addScriptTag({ url: "package/flyback.standalone.js" });
  await element.evaluate((element) => element.ready);
  expect(await element.evaluate(({ recording, paused }) => [recording?.channels[0].length, paused])).toEqual([
    50,
    true,
  ]);
});

test("a page's style for the canvas also reaches the halved one", async ({ embed }) => {
  const style = "<style>flyback-display { width: 200px } ::part(canvas) { filter: invert(1) }</style>";
  const element = await embed(style + tag("dots"));
  await expect(element.locator("canvas.half")).toHaveCSS("filter", "invert(1)");
});

test('"false" means false', async ({ embed }) => {
  const scope = await embed(tag("scope", 'controls="false" inspector="false" paused="false" run="false"'));
  await expect(scope.locator(".side:visible")).toHaveCount(0);
  expect([await scope.evaluate(({ paused }) => paused), await get(scope, "run")]).toEqual([false, false]);
  await scope.getByRole("button", { name: "Pause" }).click();
  expect(await scope.evaluate(({ paused }) => paused)).toBe(true);
});

test("the focus control has a second name, and assigning to focus leaves the method", async ({ embed }) => {
  const dots = await embed(tag("dots", 'beam-focus="0.4"'));
  expect(await get(dots, "focus")).toBe(0.4);
  expect(await dots.evaluate((element) => typeof Object.assign(element, { focus: "0.2" }).focus)).toBe("function");
  expect(await get(dots, "focus")).toBe(0.2);
});

test("an element keeps its styles in an iframe", async ({ embed, page }) => {
  const scope = await embed(`${tag("scope")}<iframe width="600" height="500"></iframe>`);
  await scope.evaluate((element) => document.querySelector("iframe").contentDocument.body.append(element));
  await expect(page.frameLocator("iframe").locator(".stage")).toHaveCSS("position", "relative");
});

test("it leaves pinching to the page unless it zooms, and clicks if the page says so", async ({ embed, page }) => {
  const dots = await embed(`<div style="pointer-events: none">${tag("dots")}</div>${tag("scope")}`);
  await expect(dots.locator("canvas")).toHaveCSS("touch-action", "pan-y pinch-zoom");
  await expect(dots.locator("canvas")).toHaveCSS("pointer-events", "none");
  await expect(page.locator("[type=scope] canvas")).toHaveCSS("touch-action", "pan-y");
});

test("a paused display is drawn again when its context is restored", async ({ embed }) => {
  const scope = await embed(tag("scope", "paused"));
  await scope.locator("canvas").evaluate((canvas) => {
    canvas.getContext("2d").reset();
    canvas.dispatchEvent(new Event("contextrestored"));
  });
  expect(await litPixels(scope)).toBeGreaterThan(5000);
});

test("one copy of Flyback takes another's recording", async ({ embed }) => {
  const scope = await embed(tag("scope"), { head: STANDALONE });
  const [made, shown] = await scope.evaluate(async ({ display }) => {
    const { init, Recording } = await import("./package/flyback.js");
    await init();
    const recording = Recording.read([{ name: "a", bytes: new TextEncoder().encode("t (s),I (A)\n1,5\n2,6\n9,7\n") }]);
    display.load(recording);
    return [recording.channels, display.channels()];
  });
  expect(shown).toEqual(made);
});

test("signs typed with Option or AltGr arrive, and shortcuts do not", async ({ embed }) => {
  const starburst = await embed(tag("starburst", 'text=""'));
  for (const init of [
    { key: "@", altKey: true },
    { key: "[", altKey: true, ctrlKey: true },
    { key: "d", altKey: true },
    { key: "+", ctrlKey: true },
  ])
    await starburst.locator("canvas").dispatchEvent("keydown", init);
  expect(await get(starburst, "text")).toBe("@[");
});

for (const [name, head] of [
  ["module", undefined],
  ["standalone script", STANDALONE],
])
  test(`the ${name} listens through a worklet under a strict policy, until the microphone is unplugged`, async ({
    context,
    embed,
    page,
  }) => {
    await context.grantPermissions(["microphone"]);
    await page.addInitScript(() => {
      delete BaseAudioContext.prototype.createScriptProcessor;
      const { getUserMedia } = MediaDevices.prototype;
      MediaDevices.prototype.getUserMedia = async function (wanted) {
        window.stream = await getUserMedia.call(this, wanted);
        return stream;
      };
    });
    const headers = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    const scope = await embed(tag("scope", "controls"), { head, headers });
    const listen = scope.getByRole("button", { name: "Listen" });
    await listen.click();
    await expect.poll(() => scope.evaluate(({ display }) => display.channels()[0]?.length)).toBeGreaterThan(5000);
    await page.evaluate(() => stream.getTracks()[0].dispatchEvent(new Event("ended")));
    await expect(listen).toHaveAttribute("aria-pressed", "false");
    await expect(scope.getByText("unplugged")).toBeVisible();
  });

for (const type of ["scope", "plasma"])
  test(`in a small box the ${type} is shown as the mean of each four pixels, and follows every change`, async ({
    embed,
    page,
  }) => {
    const element = await embed(`<div style="width: 250px"><flyback-display type="${type}"></flyback-display></div>`);
    await page.waitForTimeout(600);
    const worst = await element.evaluate(({ shadowRoot }) => {
      const [whole, half] = [...shadowRoot.querySelectorAll("canvas")].map((canvas) =>
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height),
      );
      return half.data.reduce((worst, byte, at) => {
        const [x, y] = [(at >> 2) % half.width, Math.floor((at >> 2) / half.width)];
        const corner = 8 * (y * whole.width + x) + (at % 4);
        const four = [0, 4, 4 * whole.width, 4 * whole.width + 4].map((offset) => whole.data[corner + offset]);
        return Math.max(worst, Math.abs(byte - four.reduce((sum, each) => sum + each) / 4), at % 4 === 3 && 255 - byte);
      }, 0);
    });
    expect(worst).toBeLessThanOrEqual(1);
  });
