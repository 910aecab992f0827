import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/chromium.mjs";
import { TYPES } from "../tests/support/displays.mjs";
import { serve } from "../tests/support/server.mjs";
import { figure } from "./report.mjs";

// Isolation gives the page a timer of 5 µs in place of 100 µs.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const PACING_MS = 20_000;

const server = await serve({ "/": "." }, ISOLATED);
const browser = await chromium.launch(launchOptions);

/** Each measurement gets a new page, and so a new wasm memory. */
async function withPage(path, work) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.exposeFunction("report", (line) => console.log(line));
  await page.goto(server.url + path);
  await work(page);
  await page.close();
}

const inPage = (file, name) => () =>
  withPage("/bench/", (page) =>
    page.evaluate(
      async ([file, name]) => {
        await (await import("/dist/package/flyback.js")).init();
        for await (const line of (await import(`./suites/${file}.mjs`))[name]()) await report(line);
      },
      [file, name],
    ),
  );

/** Runs in the hosted page: the share of 60 Hz frames that were not missed. */
async function shareOnTime(ms) {
  await Promise.all([...document.querySelectorAll("flyback-display")].map(({ ready }) => ready));
  await new Promise((resolve) => setTimeout(resolve, 2000));
  const frame = () => new Promise(requestAnimationFrame);
  const start = await frame();
  let [last, onTime] = [start, 0];
  while (last - start < ms) {
    const now = await frame();
    onTime += now - last < 1.5 * (1000 / 60);
    last = now;
  }
  return onTime / Math.round((last - start) / (1000 / 60));
}

async function pacing() {
  for (const part of ["top", ...TYPES])
    await withPage(`/dist/#${part}`, async (page) => {
      const share = await page.evaluate(shareOnTime, PACING_MS);
      console.log(`The hosted page at #${part}: ${(100 * share).toFixed(1)} % of frames on time`);
    });
}

function size() {
  const gzipped = (name) => gzipSync(readFileSync(`dist/package/${name}`), { level: 9 }).length / 1000;
  const [script, wasm] = [gzipped("flyback.js"), gzipped("flyback.wasm")];
  console.log(`Gzipped: module ${figure(script)} kB + wasm ${figure(wasm)} kB = ${figure(script + wasm)} kB`);
  console.log(`  the standalone script ${figure(gzipped("flyback.standalone.js"))} kB`);
}

const SUITES = {
  update: inPage("scope", "update"),
  zoom: inPage("scope", "zoom"),
  first: inPage("scope", "first"),
  measuring: inPage("scope", "measuring"),
  winding: inPage("recorder", "winding"),
  displays: inPage("displays", "displays"),
  memory: inPage("displays", "memory"),
  assembling: inPage("assembler", "assembling"),
  csv: inPage("reading", "csvSpeed"),
  "csv-memory": inPage("reading", "csvMemory"),
  pacing,
  size,
};

try {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
  const unknown = wanted.find((suite) => !Object.hasOwn(SUITES, suite));
  if (unknown) throw new Error(`there is no suite "${unknown}"; the suites are ${Object.keys(SUITES).join(", ")}`);
  console.log(`Chromium ${browser.version()} without a GPU, on ${cpus().length} cores of ${cpus()[0].model}\n`);
  for (const suite of wanted) await SUITES[suite]();
} finally {
  await browser.close();
  server.close();
}
