import { drop, expect, get, litPixels, locate, probe, reading, sineCsv, snapshot, test } from "./fixtures.mjs";

const SCOPE = '<flyback-display type="scope" controls></flyback-display>';

function wav(samples) {
  const header = Buffer.from("RIFF....WAVEfmt ....................data....");
  header.writeUInt32LE(16, 16);
  for (const [at, value] of [
    [20, 1],
    [22, 1],
    [32, 2],
    [34, 16],
  ])
    header.writeUInt16LE(value, at);
  header.writeUInt32LE(8000, 24);
  header.writeUInt32LE(2 * samples.length, 40);
  return Buffer.concat([header, Buffer.from(Int16Array.from(samples).buffer)]);
}

test("the waveforms move without a click, and Pause holds them", async ({ embed }) => {
  const scope = await embed(SCOPE);
  const first = await snapshot(scope);
  await expect.poll(() => snapshot(scope)).not.toBe(first);
  expect(await litPixels(scope)).toBeGreaterThan(8 * 512);
  await scope.getByRole("button", { name: "Pause" }).click();
  const fields = await probe(scope, "fields");
  await scope.page().waitForTimeout(200);
  expect(await probe(scope, "fields")).toBe(fields);
});

test("a stalled page resumes without catching up", async ({ embed }) => {
  const scope = await embed(SCOPE);
  const jump = await scope.evaluate(async ({ display }) => {
    const frame = () => new Promise(requestAnimationFrame);
    await frame();
    const before = display.probes().fields;
    for (const end = performance.now() + 1000; performance.now() < end; );
    await frame();
    await frame();
    return display.probes().fields - before;
  });
  expect(jump).toBeLessThan(20);
});

test("the panel is made from the table of controls and works both ways", async ({ embed }) => {
  const scope = await embed(SCOPE);
  const names = await scope.evaluate(({ display }) => display.controls().map(({ name }) => name));
  expect((await scope.locator(".field [id]").evaluateAll((fields) => fields.map(({ id }) => id))).sort()).toEqual(
    names.sort(),
  );
  const time = scope.getByLabel("Time per division", { exact: true });
  await time.fill("2,5 ms");
  await time.press("Enter");
  expect(await get(scope, "time-per-div")).toBe(0.0025);
  await time.fill("soon");
  await time.press("Enter");
  await expect(scope.getByText('not "soon"')).toBeVisible();
  await expect(time).toHaveValue("soon");
  await scope.evaluate(({ display }) => display.set("time-per-div", 5e-6));
  await expect(time).toHaveValue("5 µs");
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });

  test("a touch button opens its menu", async ({ embed, page }) => {
    const scope = await embed(SCOPE);
    await page.touchscreen.tap(...(await locate(scope, 197, 670)));
    expect(await get(scope, "menu")).toBe("vertical");
  });

  test("a pinch zooms", async ({ embed, page }) => {
    const scope = await embed(SCOPE);
    const [x, y] = await locate(scope, 296, 300);
    const session = await page.context().newCDPSession(page);
    for (const [type, apart] of [
      ["touchStart", 30],
      ["touchMove", 60],
      ["touchMove", 120],
    ]) {
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [-1, 1].map((side) => ({ x: x + side * apart, y })),
      });
    }
    await expect.poll(() => get(scope, "time-per-div")).toBeCloseTo(2e-4 / 4, 6);
  });
});

test("a touch button works by mouse", async ({ embed, page }) => {
  const scope = await embed(SCOPE);
  await page.mouse.click(...(await locate(scope, 434, 670)));
  await expect(scope.getByLabel("Split screen")).toBeChecked();
});

test("a dropped CSV is shown and measured, and can be zoomed and panned", async ({ embed, page }) => {
  const scope = await embed(SCOPE);
  await drop(scope, { "capture.csv": sineCsv() });
  await expect(reading(scope, "Frequency")).toHaveText("10 Hz");
  await expect(reading(scope, "RMS")).toHaveText("1.4142 V");
  const [x, y] = await locate(scope, 296, 300);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -240);
  await expect.poll(() => get(scope, "time-per-div")).toBeCloseTo(0.0999 / 2, 6);
  await page.mouse.down();
  await page.mouse.move(x + 128, y);
  await page.mouse.up();
  expect(await get(scope, "start")).toBeCloseTo(0.999 / 8, 2);
  await page.keyboard.press("Home");
  expect(await get(scope, "start")).toBe(0);
});

test("a picked WAV is shown", async ({ embed }) => {
  const scope = await embed(SCOPE);
  const buffer = wav(Array.from({ length: 800 }, (_, index) => (index % 20 < 10 ? 16384 : -8192)));
  await scope.locator("input[type=file]").setInputFiles({ name: "tone.wav", mimeType: "audio/wav", buffer });
  await expect(reading(scope, "Frequency")).toHaveText("400 Hz");
  await expect(reading(scope, "Minimum")).toHaveText("-0.25");
});

test("an unreadable file is explained, and the picture stays", async ({ embed }) => {
  const scope = await embed(SCOPE);
  await drop(scope, { "capture.csv": sineCsv() });
  await expect(reading(scope, "Frequency")).toHaveText("10 Hz");
  const before = await snapshot(scope);
  await drop(scope, { "letter.txt": "Dear Sir,\nno numbers here.\n" });
  await expect(scope.getByRole("alert").filter({ hasText: "letter.txt: no table of numbers" })).toBeVisible();
  expect(await snapshot(scope)).toBe(before);
});
