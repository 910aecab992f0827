// The frames that the hosted page gives on a slow device, against those that it gives when paused.

import { TYPES } from "../tests/support/displays.mjs";

const SLOWDOWN = 4;
const [SETTLE_MS, PART_MS, STEP_MS] = [700, 3000, 1200];

/** Runs in the page. With `pans`, the scope's record is dragged along meanwhile. */
async function framesASecond([ms, pans]) {
  const { display } = document.querySelector("#scope-panel flyback-display");
  const frame = () => new Promise(requestAnimationFrame);
  const start = await frame();
  let [now, frames] = [start, 0];
  for (; now - start < ms; frames++) {
    if (pans) display.view(0.1 + frames / 1000, 0.6 + frames / 1000);
    now = await frame();
  }
  return (1000 * frames) / (now - start);
}

function openCapture() {
  const row = (at) => [at / 1e5, ...[30, 70, 110, 500].map((period) => Math.sin(at / period) + Math.sin(at * at) / 9)];
  const text = `Time (s),A,B,C,D\n${Array.from({ length: 1e5 }, (_, at) => row(at).join()).join("\n")}\n`;
  return document.querySelector("#scope-panel flyback-display").open([new File([text], "capture.csv")]);
}

export async function* pacing(page, url) {
  const everyDisplay = (work, value) => page.locator("flyback-display").evaluateAll(work, value);
  const rate = async (ms, pans = false) => {
    await page.waitForTimeout(SETTLE_MS);
    return page.evaluate(framesASecond, [ms, pans]);
  };
  const pause = (paused) =>
    everyDisplay((all, paused) => all.map((each) => each.toggleAttribute("paused", paused)), paused);
  const whenPaused = async () => {
    await pause(true);
    const frames = await rate(STEP_MS);
    await pause(false);
    return frames;
  };
  const share = async (work, pans) => {
    const paused = await whenPaused();
    return { work, figures: { "% of the frames when paused": (100 * (await rate(PART_MS, pans))) / paused } };
  };

  await page.goto(url);
  await everyDisplay((all) => Promise.all(all.map(({ ready }) => ready)));
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  yield share("The first screen");
  for (const type of TYPES) {
    await page.goto(`${url}#${type}`);
    const [paused, shares] = [await whenPaused(), []];
    for (const step of await page.locator(`#${type} .numbers button`).all()) {
      await step.dispatchEvent("click");
      shares.push((100 * (await rate(STEP_MS))) / paused);
    }
    const mean = shares.reduce((sum, each) => sum + each) / shares.length;
    yield {
      work: `The ${type}'s tour`,
      figures: { "% of the frames when paused": mean, "% in its worst step": Math.min(...shares) },
    };
    await page.goto(`${url}#${type}-panel`);
    yield share(`The ${type} with its panel`);
  }
  await page.goto(`${url}#scope-panel`);
  await page.evaluate(openCapture);
  yield share("The bench, panning in 4 channels of 100,000 samples", true);
}
