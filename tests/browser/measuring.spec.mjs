// What an engineer does after the file opens.

import { readFileSync } from "node:fs";
import { accessibilityProblems, drop, expect, get, reading, sineCsv, tag, test } from "./fixtures.mjs";

const SLOW = `Time (s),Supply (V)\n${[0, 0.25, 0.5, 0.75, 1].map((time) => `${time},${4 * time}`).join("\n")}\n`;
const FILES = { files: { "a.csv": sineCsv(), "b.csv": SLOW, "my file.csv": SLOW } };
const names = (element) => element.evaluate(({ display }) => display.channels().map(({ name }) => name));
const tags = (element) =>
  element.evaluate(({ display }) => display.marks().flatMap(({ kind, text }) => (kind === "tag" ? text : [])));

test("a measurement is one step away, in the panel and in a figure, and goes into embed code", async ({
  embed,
  page,
}) => {
  const scope = await embed(tag("scope", 'src="a.csv" controls'), FILES);
  await expect(reading(scope, "Rise time")).toHaveText(/^29\.5 ms$/);
  await scope.getByRole("button", { name: "Rise time" }).click();
  expect(await get(scope, "measure")).toBe("rise-time");
  expect(await accessibilityProblems(page)).toEqual([]);
  await scope.getByRole("button", { name: "Figure" }).click();
  await scope.getByRole("combobox", { name: "Measure" }).selectOption("Frequency");
  await expect.poll(() => tags(scope)).toEqual(["Frequency: 10 Hz"]);
  await scope.locator("canvas").press("f");
  await expect.poll(() => tags(scope)).toEqual(["10 Hz, 2 V (6 dBV)"]);
  expect(await scope.evaluate((element) => element.embedCode())).toMatch(/measure="frequency" domain="spectrum"/);
});

test("a paused figure's mark follows its view", async ({ embed }) => {
  const scope = await embed(tag("scope", 'src="b.csv" face="figure" measure="maximum" paused'), FILES);
  for (const end of [0.8, 0.6, 0.3]) {
    await scope.evaluate(({ display }, end) => display.view(0, end), end);
    await expect.poll(() => tags(scope)).toEqual([`Maximum: ${Math.floor(4 * end)} V`]);
  }
});

test("src names several files, or one with a blank in its name", async ({ embed, page }) => {
  await page.route(/my%20file/, (route) => route.fulfill({ body: SLOW }));
  const scope = await embed(tag("scope", 'src="a.csv b.csv"'), FILES);
  expect(await names(scope)).toEqual(["Probe", "Supply"]);
  for (const [src, wanted] of Object.entries({ "b.csv,a.csv": ["Supply", "Probe"], "my file.csv": ["Supply"] })) {
    await scope.evaluate((element, src) => Object.assign(element, { src }).ready, src);
    expect(await names(scope)).toEqual(wanted);
  }
});

test("a file is added beside another, moved in time, subtracted and exported", async ({ embed, page }) => {
  const scope = await embed(tag("scope", 'src="a.csv" controls'), FILES);
  const chooser = page.waitForEvent("filechooser");
  await scope.getByRole("button", { name: "Add a file…" }).click();
  await (await chooser).setFiles({ name: "b.csv", mimeType: "text/csv", buffer: Buffer.from(SLOW) });
  await scope.getByRole("textbox", { name: "b.csv" }).fill("500 ms");
  await scope.getByRole("textbox", { name: "b.csv" }).press("Enter");
  await scope.evaluate(({ display }) => display.set("math", "a-b") ?? display.set("selected", 3));
  // The sine's first peak after 0.5 s is at 0.525 s, where the ramp has reached 0.1 V.
  expect((await scope.evaluate(({ display }) => display.measure())).max).toBeCloseTo(1.9, 2);
  expect(await scope.evaluate((element) => element.embedCode())).toMatch(/src="a.csv b.csv".* ch2-delay="0.5"/);

  const download = page.waitForEvent("download");
  await scope.getByRole("button", { name: "Export CSV" }).click();
  await drop(scope, { "again.csv": readFileSync(await (await download).path()) });
  await expect.poll(() => names(scope)).toEqual(["Probe", "Supply", "Probe − Supply"]);
  expect(await scope.evaluate(({ recording }) => [recording.warnings, recording.channels[1].startS])).toEqual([
    [],
    0.5,
  ]);
});

test("adding a file keeps the zoom and the cursors, and another file gets them afresh", async ({ embed }) => {
  const scope = await embed(tag("scope", 'src="a.csv" controls cursors cursor-a="2" cursor-b="7"'), FILES);
  await scope.evaluate(({ display }) => display.view(0.4, 0.5));
  await scope.evaluate((element, text) => element.open([new File([text], "b.csv")], { add: true }), SLOW);
  expect((await scope.evaluate(({ display }) => display.inView())).endS).toBeCloseTo(0.5);
  await expect(reading(scope, /^Δt/)).toHaveText("499.5 ms");
  await drop(scope, { "c.csv": SLOW });
  await expect(reading(scope, /^Δt/)).toHaveText("500 ms");
});

test("adding a file leaves the derived channel as the one that is measured", async ({ embed }) => {
  const scope = await embed(tag("scope", 'src="a.csv" math="a*b" math-b="1" selected="2"'), FILES);
  await scope.evaluate((element, text) => element.open([new File([text], "b.csv")], { add: true }), SLOW);
  // The square of a sine of 2 V.
  expect((await scope.evaluate(({ display }) => display.measure())).max).toBeCloseTo(4, 2);
});

test("ten times the power is 10 dB", async ({ embed }) => {
  const rows = Array.from({ length: 1000 }, (_, row) => `${row},${10 * Math.sin((row * Math.PI) / 50)}`);
  const files = { "p.csv": `Time (ms),Power (W)\n${rows.join("\n")}` };
  const scope = await embed(tag("scope", 'src="p.csv" face="figure" domain="spectrum"'), { files });
  await expect.poll(() => tags(scope)).toEqual(["10 Hz, 10 W (10 dBW)"]);
});

for (const type of ["scope", "recorder"])
  test(`the ${type} listens to lines however they are cut`, async ({ embed }) => {
    const element = await embed(tag(type, "controls"));
    const csv = await element.evaluate(async (element) => {
      const lines = Array.from(
        { length: 300 },
        (_, row) => `temp:${row},hum:${-row}\r\n${row % 50 ? "" : "WiFi ok\n"}`,
      );
      const bytes = new TextEncoder().encode(`m:7\n${lines.join("")}`);
      const pieces = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, at) => bytes.subarray(7 * at, 7 * at + 7));
      await element.listen(
        new ReadableStream({ pull: (stream) => (pieces.length ? stream.enqueue(pieces.shift()) : stream.close()) }),
      );
      element.display.view(0, 0.4);
      return element.display.toCsv();
    });
    const rows = csv.trim().split("\n");
    expect([rows[0], rows[2], rows.at(-1), rows.length]).toEqual([
      "Time (s),temp,hum",
      "0.001,1,-1",
      "0.299,299,-299",
      301,
    ]);
    await expect(element.locator(".opened")).toContainText("Lines from a stream");
  });

test("listening times the lines, and ends when something else is shown", async ({ embed }) => {
  const scope = await embed(tag("scope"));
  const outcome = await scope.evaluate(async (element) => {
    let [now, isCancelled] = [0, false];
    performance.now = () => now;
    const pull = async (stream) => {
      await new Promise((resolve) => setTimeout(resolve));
      now += 50;
      stream.enqueue(new TextEncoder().encode("1 2\n"));
    };
    const cancel = () => {
      isCancelled = true;
    };
    const listening = element.listen(new ReadableStream({ pull, cancel }, { highWaterMark: 0 }));
    while (now < 4000) await new Promise((resolve) => setTimeout(resolve, 20));
    const [{ intervalS }] = element.display.channels();
    element.display.act("demo");
    await listening;
    return { intervalS, isCancelled, channels: element.display.channels().length };
  });
  expect(outcome).toEqual({ intervalS: 0.05, isCancelled: true, channels: 0 });
});

test("a serial port is connected at a baud rate, and its loss is told", async ({ embed, page }) => {
  await page.addInitScript(() => {
    const port = {
      readable: null,
      async open({ baudRate }) {
        window.baudRate = baudRate;
        port.readable = new ReadableStream({
          start(stream) {
            stream.enqueue(new TextEncoder().encode("3\n123\n124\n125\n"));
            window.unplug = () => {
              port.readable = null;
              stream.error(new DOMException("lost", "NetworkError"));
            };
          },
        });
      },
      close: async () => {},
    };
    Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
  });
  const scope = await embed(tag("scope", "controls"));
  await scope.getByLabel("Baud rate").selectOption("9600 baud");
  await scope.getByRole("button", { name: "Connect a serial port" }).click();
  await expect(reading(scope, "Minimum")).toHaveText("123");
  expect(await page.evaluate(() => unplug() ?? baudRate)).toBe(9600);
  await expect(scope.getByText("The device has gone away")).toBeVisible();
  await expect(scope.getByRole("button", { name: "Connect a serial port" })).toBeVisible();
});
