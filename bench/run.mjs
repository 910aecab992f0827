import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/chromium.mjs";
import { serve } from "../tests/support/server.mjs";
import { pacing } from "./pacing.mjs";
import { summary } from "./report.mjs";

// Isolation gives the page a timer of 5 µs in place of 100 µs.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
/** These give the same result every time. */
const RUN_ONCE = ["memory", "csv-memory", "size"];

const server = await serve({ "/": "." }, ISOLATED);
const browser = await chromium.launch(launchOptions);

const inPage = (file, name) => async (page) => {
  await page.goto(`${server.url}/bench/`);
  return page.evaluate(
    async ([file, name]) => {
      await (await import("/dist/package/flyback.js")).init();
      return Array.fromAsync((await import(`./suites/${file}.mjs`))[name]());
    },
    [file, name],
  );
};

function size() {
  const gzipped = (name) => gzipSync(readFileSync(`dist/package/${name}`), { level: 9 }).length / 1000;
  const names = ["flyback.js", "flyback.wasm", "flyback.standalone.js"];
  return [{ work: "Gzipped", figures: Object.fromEntries(names.map((name) => [`kB for ${name}`, gzipped(name)])) }];
}

const SUITES = {
  update: inPage("scope", "update"),
  zoom: inPage("scope", "zoom"),
  first: inPage("scope", "first"),
  measuring: inPage("scope", "measuring"),
  winding: inPage("recorder", "winding"),
  displays: inPage("displays", "displays"),
  watching: inPage("displays", "watching"),
  memory: inPage("displays", "memory"),
  assembling: inPage("assembler", "assembling"),
  csv: inPage("reading", "csvSpeed"),
  "csv-memory": inPage("reading", "csvMemory"),
  opening: inPage("reading", "opening"),
  pacing: (page) => pacing(page, `${server.url}/dist/`),
  size,
};

/** Each run gets a new page, and so a new wasm memory. */
async function runOnce(suite) {
  const [page, results] = [await browser.newPage({ viewport: { width: 1400, height: 900 } }), []];
  for await (const result of await suite(page)) results.push(result);
  await page.close();
  return results;
}

try {
  const { values, positionals } = parseArgs({
    options: { runs: { type: "string", default: "5" } },
    allowPositionals: true,
  });
  const wanted = positionals.length > 0 ? positionals : Object.keys(SUITES);
  const unknown = wanted.find((suite) => !Object.hasOwn(SUITES, suite));
  if (unknown) throw new Error(`there is no suite "${unknown}"; the suites are ${Object.keys(SUITES).join(", ")}`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error(`--runs takes a whole number from 1, not "${values.runs}"`);
  console.log(`Chromium ${browser.version()} without a GPU, on ${cpus().length} cores of ${cpus()[0].model}`);
  console.log(`Each figure is the median of ${values.runs} runs, with their range.\n`);
  for (const name of wanted) {
    const runs = [];
    while (runs.length < (RUN_ONCE.includes(name) ? 1 : Number(values.runs))) runs.push(await runOnce(SUITES[name]));
    for (const index of runs[0].keys()) console.log(summary(runs.map((results) => results[index])));
  }
} finally {
  await browser.close();
  server.close();
}
