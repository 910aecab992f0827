// How the script, the wasm and the data reach a page, and what is said when they do not.

import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { serve } from "../support/server.mjs";
import { expect, get, litPixels, sineCsv, snapshot, TYPES, tag, test } from "./fixtures.mjs";

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const STANDALONE = '<script src="package/flyback.standalone.js"></script>';
const alert = (element) => element.getByRole("alert").first();
const drawn = (element) => expect.poll(() => litPixels(element)).toBeGreaterThan(500);

/** The element's `load` and `error` events go to `window.heard`. */
const listen = (page) =>
  page.addInitScript(() => {
    window.heard = [];
    for (const type of ["load", "error"])
      document.addEventListener(
        type,
        ({ target }) => target.localName === "flyback-display" && heard.push(`${target.id} ${type}`.trim()),
        true,
      );
  });

test("the standalone script works renamed, from disk, and loaded twice", async ({ page }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  copyFileSync("dist/package/flyback.standalone.js", `${outputDir}/widget-3f9a.js`);
  const script = '<script src="widget-3f9a.js"></script>';
  writeFileSync(`${outputDir}/page.html`, `${script}${tag("scope")}${script}`);
  await page.goto(pathToFileURL(`${outputDir}/page.html`).href);
  const scope = page.locator("flyback-display");
  await drawn(scope);
  expect(await scope.evaluate(({ display }) => display instanceof Flyback.Display)).toBe(true);
});

test("the standalone script has the module's exports", async ({ embed, page }) => {
  await embed("", { head: STANDALONE });
  const names = await page.evaluate(async () =>
    [Flyback, await import("./package/flyback.js")].map((api) => Object.keys(api).sort()),
  );
  expect(names[0]).toEqual(names[1]);
});

test("the wasm may have the wrong MIME type", async ({ embed, page }) => {
  await page.route("**/flyback.wasm", (route) =>
    route.fulfill({ contentType: "text/plain", body: readFileSync("dist/package/flyback.wasm") }),
  );
  await drawn(await embed(tag("scope")));
});

for (const [name, head] of [
  ["module", undefined],
  ["standalone script", STANDALONE],
])
  test(`the ${name} keeps a strict policy, styles included`, async ({ embed, page }) => {
    await page.addInitScript(() => {
      window.violations = [];
      document.addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));
    });
    const scope = await embed(TYPES.map((type) => tag(type, "controls inspector")).join(""), {
      head,
      headers: { "content-security-policy": POLICY },
    });
    await drawn(scope);
    await expect(scope.locator(".stage")).toHaveCSS("position", "relative");
    expect(await page.evaluate(() => violations)).toEqual([]);
  });

test("a policy that forbids wasm is named", async ({ embed, page }) => {
  await listen(page);
  const scope = await embed(tag("scope"), { headers: { "content-security-policy": "default-src 'self'" } });
  await expect(alert(scope)).toContainText("'wasm-unsafe-eval'");
  expect(await page.evaluate(() => heard)).toEqual(["error"]);
});

test("a browser without SIMD is told so, under the poster", async ({ embed, page }) => {
  await page.addInitScript(() => Object.assign(WebAssembly, { validate: () => false }));
  const scope = await embed(tag("scope", 'poster="icon.svg"'));
  await expect(alert(scope)).toContainText("SIMD");
  await expect(scope.locator(".poster")).toBeVisible();
});

test("each failure is explained in place, and the neighbours run on", async ({ embed, page }) => {
  const elsewhere = await serve({ "/": "dist" });
  const failures = {
    missing: [tag("scope", 'id="missing" src="nothing.csv"'), /nothing\.csv.*404/],
    foreign: [tag("scope", `id="foreign" src="${elsewhere.url}/icon.svg"`), /CORS/],
    prose: [tag("scope", 'id="prose" src="prose.csv"'), /prose\.csv.*no table of numbers/],
    value: [tag("recorder", 'id="value" segments="3"'), /segments.*1, 2, 4, 8/],
    kind: [tag("radar", 'id="kind"'), /radar.*scope/],
    program: [tag("dots", 'id="program"', "LAI 1\nFLY 2"), /line 2.*FLY/],
  };
  await listen(page);
  const body = Object.values(failures).map(([markup]) => markup);
  const good = await embed(tag("scope", 'id="good"') + body.join(""), { files: { "prose.csv": "Dear reader,\n" } });
  elsewhere.close();
  for (const [id, [, message]] of Object.entries(failures))
    await expect(alert(page.locator(`#${id}`))).toHaveText(message);
  expect((await page.evaluate(() => heard)).sort()).toEqual(
    ["good load", ...Object.keys(failures).map((id) => `${id} error`)].sort(),
  );
  const before = await snapshot(good);
  await expect.poll(() => snapshot(good)).not.toBe(before);
});

test("twenty elements share one load of the wasm", async ({ embed, page }) => {
  const requests = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && requests.push(request));
  await embed(tag("scope").repeat(20));
  expect(await page.locator("flyback-display").evaluateAll((all) => all.filter(({ display }) => display).length)).toBe(
    20,
  );
  expect(requests).toHaveLength(1);
});

test("the last src wins, though an earlier one answers later", async ({ embed, page, site }) => {
  const scope = await embed(tag("scope"), { files: { "quick.csv": sineCsv(200) } });
  const asked = new Promise((resolve) => page.route(`${site}slow.csv`, resolve));
  await scope.evaluate((element) => element.setAttribute("src", "slow.csv"));
  const slow = await asked;
  await scope.evaluate((element) => {
    element.setAttribute("src", "quick.csv");
    return element.ready;
  });
  await slow.fulfill({ body: sineCsv(900) });
  await page.waitForTimeout(200);
  expect(await scope.evaluate(({ recording }) => recording.channels[0].length)).toBe(200);
});

test("data and programs may stand inline", async ({ embed, page }) => {
  const scope = await embed(tag("scope", "", "t,U\n0,1\n1,3\n2,2") + tag("dots", "", "LBI 42\nHLT"));
  expect(await scope.evaluate(({ recording }) => [...recording.samples(0)])).toEqual([1, 3, 2]);
  const probes = await page.locator("[type=dots]").evaluate(({ display }) => {
    display.advance(1);
    return display.probes();
  });
  expect(probes).toMatchObject({ b: 42, halted: 1 });
});

test("attributes are live", async ({ embed }) => {
  const element = await embed(tag("scope", 'time-per-div="5 ms" split'));
  expect([await get(element, "time-per-div"), await get(element, "split")]).toEqual([0.005, true]);
  await element.evaluate((element) => element.removeAttribute("split"));
  expect(await get(element, "split")).toBe(false);
  await element.evaluate((element) => {
    element.setAttribute("type", "starburst");
    element.setAttribute("text", "<b>HI</b>");
    element.setAttribute("controls", "");
    return element.ready;
  });
  expect(await get(element, "text")).toBe("<b>HI</b>");
  await expect(element.locator("#text")).toHaveValue("<b>HI</b>");
});
