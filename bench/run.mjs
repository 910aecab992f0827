import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/chromium.mjs";
import { serve } from "../tests/support/server.mjs";

// Isolation gives the page a timer of 5 µs in place of 100 µs.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const figure = (number) => Number(number.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });

const server = await serve({ "/": "." }, ISOLATED);
const browser = await chromium.launch(launchOptions);

/** Prints each contender against the first. */
function report([work, medians]) {
  const [[ours, time], ...others] = Object.entries(medians);
  const against = ([name, other]) =>
    other >= time
      ? `${figure(other / time)}× as fast as ${name} (${figure(other)} ms)`
      : `${figure(time / other)}× the time of ${name} (${figure(other)} ms)`;
  console.log(`${work}\n  ${ours} ${figure(time)} ms: ${others.map(against).join("; ")}`);
}

async function inPage(suite) {
  const page = await browser.newPage();
  await page.goto(`${server.url}/bench/`);
  const rows = await page.evaluate(async (suite) => (await import("./suites.mjs"))[suite](), suite);
  await page.close();
  rows.forEach(report);
}

const SUITES = { update: inPage };

try {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
  const unknown = wanted.find((suite) => !Object.hasOwn(SUITES, suite));
  if (unknown) throw new Error(`there is no suite "${unknown}"; the suites are ${Object.keys(SUITES).join(", ")}`);
  console.log(`Chromium ${browser.version()} without a GPU, on ${cpus().length} cores of ${cpus()[0].model}\n`);
  for (const suite of wanted) await SUITES[suite](suite);
} finally {
  await browser.close();
  server.close();
}
