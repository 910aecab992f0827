// Opening files in the element: progress, warnings, the microphone and the recorder's records.

import { readFileSync } from "node:fs";
import { drop, expect, get, probe, reading, sineCsv, tag, test } from "./fixtures.mjs";

const channel = (element) => element.evaluate(({ recording }) => recording?.channels[0]);

async function savedPngSize(element) {
  const [download] = await Promise.all([
    element.page().waitForEvent("download"),
    element.getByRole("button", { name: "Save PNG" }).click(),
  ]);
  const png = readFileSync(await download.path());
  return [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
}

/** A minute of one lead at 250 Hz, in format 16. */
const RECORD = {
  "ward.hea": "ward 1 250 15000\nward.dat 16 200 16 0 0 0 0 II\n",
  "ward.dat": Buffer.from(new Int16Array(15_000).map((_, index) => (index % 250 === 0 ? 200 : 0)).buffer),
};

test("a long load shows progress, leaves the page alive, and can be cancelled", async ({ embed }) => {
  const scope = await embed(tag("scope", "", "1\n3\n2"));
  const outcome = await scope.evaluate(async (element) => {
    const loading = element.open([new File(Array(60).fill("1.25,2.5\n".repeat(100_000)), "long.csv")]);
    const box = element.shadowRoot.querySelector("[part=progress]");
    // Past the share that is only the fetching of bytes.
    while (box.querySelector("progress").value < 0.3) await new Promise((resolve) => setTimeout(resolve));
    const shown = box.checkVisibility() && box.textContent;
    box.querySelector("button").click();
    return [shown, await loading.catch(({ name }) => name)];
  });
  expect(outcome).toEqual(["Reading long.csvCancel", "AbortError"]);
  await expect(scope.locator(".notice:visible")).toHaveCount(0);
  expect((await channel(scope)).length).toBe(3);
});

test("what was assumed is shown, and can be corrected", async ({ embed }) => {
  const scope = await embed(tag("scope", "controls"));
  await drop(scope, { "bare.txt": "1\n5\n2\n4\n" });
  await expect(scope.locator(".warning")).toContainText(/time/);
  await scope.getByLabel("Sample interval").fill("soon");
  await scope.getByRole("button", { name: "Apply" }).click();
  await expect(scope.locator(".opened form .problem")).toContainText('"soon" is not an interval');
  await scope.getByLabel("Sample interval").fill("400 Hz");
  await scope.getByLabel("Unit of values").fill("A");
  await scope.getByRole("button", { name: "Apply" }).click();
  expect(await channel(scope)).toMatchObject({ intervalS: 0.0025, unit: "A" });
  await expect(reading(scope, "Maximum")).toHaveText("5 A");
});

test("names from a file are only text", async ({ embed }) => {
  const scope = await embed(tag("scope", "controls"));
  await drop(scope, { "<i>a.csv": "time,<img src=x>\n0,1\n1,2\n" });
  await expect(scope.locator(".opened")).toContainText("<i>a.csv");
  await expect(reading(scope, "Channel")).toContainText("<img src=x>");
  await expect(scope.locator(".panel img, .panel i")).toHaveCount(0);
});

test("more columns widen the screen, and Save PNG gives all of it", async ({ embed }) => {
  const scope = await embed(tag("scope", 'controls columns="1024"', sineCsv()));
  expect(await savedPngSize(scope)).toEqual(["PNG", 552 + 512, 704]);
});

test("the microphone is shown live", async ({ embed, context }) => {
  await context.grantPermissions(["microphone"]);
  const scope = await embed(tag("scope", "controls"));
  await scope.getByRole("button", { name: "Listen to the microphone" }).click();
  await expect(scope.locator(".opened")).toContainText("Microphone");
  // Chromium's fake device beeps at 400 Hz.
  await scope.evaluate(async ({ display }) => {
    const loud = () => display.readings().some(({ name, value }) => name === "Frequency" && /^(39|40)\d/.test(value));
    while (!loud()) await new Promise(requestAnimationFrame);
  });
  expect(await get(scope, "time-per-div")).toBeCloseTo(0.005);
});

test("a refused microphone is explained", async ({ embed, context }) => {
  await context.grantPermissions([]);
  const scope = await embed(tag("scope", "controls"));
  await scope.getByRole("button", { name: "Listen to the microphone" }).click();
  await expect(scope.locator(".problem", { hasText: "microphone" })).toContainText("refused");
});

test("a dropped WFDB record plays, seeks and saves", async ({ embed }) => {
  const recorder = await embed(tag("recorder", "controls"));
  await drop(recorder, { "ward.hea": RECORD["ward.hea"] });
  await expect(recorder.getByRole("alert").first()).toContainText("ward.dat is missing");
  await drop(recorder, RECORD);
  await expect(recorder.locator(".opened")).toContainText("15,000 samples");
  await recorder.getByRole("button", { name: "Pause" }).click();
  await recorder.getByLabel("Place in the record").fill("42");
  expect(await probe(recorder, "time")).toBeCloseTo(42, 1);
  expect(await savedPngSize(recorder)).toEqual([
    "PNG",
    ...(await recorder.evaluate(({ display }) => [display.width, display.height])),
  ]);
});

test("src fetches a header's signal file too", async ({ embed }) => {
  const recorder = await embed(tag("recorder", 'src="ward.hea"'), { files: RECORD });
  expect(await channel(recorder)).toMatchObject({ name: "II", unit: "mV", length: 15_000 });
});
