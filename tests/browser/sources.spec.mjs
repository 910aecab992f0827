// Data that is slow, too long, cut off or not what was asked for.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test as base, expect, get, litPixels, sineCsv, tag } from "./fixtures.mjs";

const PAGE = "<!-- a host's own page -->\n<HTML lang=en><p>1, 2</p>\n3, 4\n5, 6\n";
const HEADER = "rec 1 100 4\nrec.dat 16 200\nextra.dat 16 200\n";
const alert = (element) => element.getByRole("alert").first();

const test = base.extend({
  /** Opens a page with this body on a server whose other paths have these handlers. Gives the paths that were asked for. */
  host: async ({ page }, use) => {
    const server = createServer();
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    await use(async (pieces, handlers = {}) => {
      const asked = [];
      server.on("request", async ({ url }, response) => {
        if (url in handlers) return handlers[url](response, asked.push(url));
        if (url === "/flyback.js") return response.end(readFileSync("dist/package/flyback.standalone.js"));
        response.writeHead(url === "/" ? 200 : 404, { "content-type": "text/html; charset=utf-8" });
        response.write('<!doctype html><script src="flyback.js"></script>');
        for (const [index, piece] of pieces.entries()) {
          await new Promise((resolve) => setTimeout(resolve, index && 700));
          response.write(piece);
        }
        response.end();
      });
      await page.goto(`http://127.0.0.1:${server.address().port}`);
      return asked;
    });
    server.closeAllConnections();
    server.close();
  },
});

test("a slow src shows the poster and progress on an empty screen, and can be cancelled and tried again", async ({
  host,
  page,
}) => {
  const csv = sineCsv();
  await host(
    [tag("scope", 'src="slow.csv" poster="data:image/svg+xml,<svg xmlns=%22http://www.w3.org/2000/svg%22/>" controls')],
    {
      "/slow.csv": (response, tries) => {
        response.writeHead(200, { "content-length": csv.length, "content-type": "text/csv" });
        if (tries === 1) response.write(csv.slice(0, csv.length / 2));
        else response.end(csv);
      },
    },
  );
  const scope = page.locator("flyback-display");
  await expect.poll(() => scope.locator("progress").evaluate(({ value }) => value)).toBeCloseTo(0.5, 1);
  await expect(scope.locator(".poster")).toBeVisible();
  await expect(scope.locator(".readings")).toBeHidden();
  expect(await litPixels(scope)).toBe(0);
  await scope.getByRole("button", { name: "Cancel" }).click();
  await expect(alert(scope)).toContainText("cancelled");
  expect(await litPixels(scope)).toBe(0);
  await scope.getByRole("button", { name: "Try again" }).click();
  await expect.poll(() => litPixels(scope)).toBeGreaterThan(500);
  await expect(scope.locator(".poster")).toBeHidden();
});

test("every failure names the file and the cause, and shows no other data", async ({ host, page }) => {
  const handlers = {
    "/huge.csv": (response) => response.writeHead(200, { "content-length": 600 << 20 }).write("1\n"),
    "/long.asm": (response) => response.writeHead(200, { "content-length": 3 << 20 }).write(";"),
    "/cut.csv": (response) =>
      response
        .writeHead(200, { "content-length": 999 })
        .write("1\n2\n", () => setTimeout(() => response.destroy(), 200)),
    "/rec.hea": (response) => response.end(HEADER),
    "/rec.dat": (response) => response.end(PAGE),
    "/page.txt": (response) => response.end(PAGE),
  };
  const cases = [
    ["scope", "huge.csv", /huge\.csv: 600 MiB is over the limit of 512/],
    ["dots", "long.asm", /long\.asm: 3 MiB is over the limit of 2/],
    ["scope", "cut.csv", /cut\.csv.*connection was cut/],
    ["scope", "http://", /"http:\/\/".*not a valid address/],
    ["recorder", "rec.hea", /rec\.dat is a web page/],
    ...["scope", "plasma", "starburst"].map((type) => [type, "page.txt", /page\.txt: this is a web page/]),
  ];
  await host([cases.map(([type, src]) => tag(type, `src="${src}"`)).join("")], handlers);
  for (const [index, [, , message]] of cases.entries()) {
    const element = page.locator("flyback-display").nth(index);
    await expect(alert(element)).toHaveText(message);
    expect(await litPixels(element)).toBe(0);
  }
});

test("a header's announced signals are fetched from where it was found", async ({ host, page }) => {
  const asked = await host([tag("recorder", 'src="old/rec.hea"')], {
    "/new/extra.dat": (response) => response.end(),
    "/old/rec.hea": (response) => response.writeHead(302, { location: "/new/rec.hea" }).end(),
    "/new/rec.hea": (response) => response.end(HEADER),
    "/new/rec.dat": (response) => response.end(Buffer.from(Int16Array.of(0, 200, 400, 0).buffer)),
  });
  const recorder = page.locator("flyback-display");
  await recorder.evaluate(({ ready }) => ready);
  expect(await recorder.evaluate(({ recording }) => [...recording.samples(0)])).toEqual([0, 1, 2, 0]);
  expect(asked).toEqual(["/old/rec.hea", "/new/rec.hea", "/new/rec.dat"]);
});

test("inline data that the parser delivers in pieces loads once", async ({ host, page }) => {
  const listen = `for (const type of ["load", "error"]) document.addEventListener(type, ({ target }) => target.ready && (window.heard ??= []).push(type), true)`;
  await host([`<script>${listen}</script><flyback-display><pre>t,U\n`, "0,1\n1,3\n", "2,2</pre></flyback-display>"]);
  const seen = await page
    .locator("flyback-display")
    .evaluate(async (element) => element.ready.then(() => [heard, element.recording.channels[0].length]));
  expect(seen).toEqual([["load"], 3]);
});

test("removal settles a load, and putting back shows what the tag now says", async ({ embed }) => {
  const scope = await embed(tag("scope", 'src="a.csv"'), { files: { "a.csv": sineCsv(100), "b.csv": sineCsv(200) } });
  const seen = await scope.evaluate(async (element) => {
    const outcome = (promise) =>
      promise.then(
        () => element.recording.channels[0].length,
        ({ name, message }) => (name === "Error" ? message.slice(-3) : name),
      );
    const putBack = async () => {
      element.remove();
      await new Promise(requestAnimationFrame);
      document.body.append(element);
      return outcome(element.ready);
    };
    element.src = "b.csv";
    const swapped = await putBack();
    element.src = "a.csv";
    const interrupted = outcome(element.ready);
    await putBack();
    element.src = "nothing.csv";
    await outcome(element.ready);
    return [swapped, await interrupted, await putBack()];
  });
  expect(seen).toEqual([200, "AbortError", "404"]);
});

test("interval, unit and start can be attributes", async ({ embed }) => {
  const recorder = await embed(tag("recorder", 'src="a.csv" interval="10 Hz" unit="mV" start="1:05" paused'), {
    files: { "a.csv": sineCsv() },
  });
  expect(await recorder.evaluate(({ recording }) => recording.channels[0])).toMatchObject({
    intervalS: 0.1,
    unit: "mV",
  });
  expect([await get(recorder, "start"), await recorder.evaluate(({ display }) => display.inView().startS)]).toEqual([
    65,
    expect.closeTo(65, 2),
  ]);
});
