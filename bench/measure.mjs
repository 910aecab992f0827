// Timing that is fair to both sides: interleaved rounds, forced rasterising, medians.

import { median } from "./report.mjs";

const ROUNDS = 5;
const ROUND_MS = 200;
const LEAST_PER_ROUND = 3;

export function createContext(width, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  document.body.append(canvas);
  return canvas.getContext("2d");
}

/** Reading a pixel back makes the browser finish whatever drawing it has queued. */
export function finish(context) {
  context.getImageData(0, 0, 1, 1);
}

export function barePutImageData(width, height) {
  const [context, image] = [createContext(width, height), new ImageData(width, height)];
  image.data.fill(255);
  return () => {
    context.putImageData(image, 0, 0);
    finish(context);
  };
}

/** The median milliseconds of each contender, a function of the frame number. The first round only warms up. */
export async function race(contenders) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  const frames = Object.fromEntries(Object.keys(contenders).map((name) => [name, 0]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      const end = performance.now() + ROUND_MS;
      for (let count = 0; count < LEAST_PER_ROUND || performance.now() < end; count++) {
        const began = performance.now();
        const tidy = await work(frames[name]++);
        if (round > 0) times[name].push(performance.now() - began);
        tidy?.();
      }
      await new Promise(requestAnimationFrame);
    }
  }
  document.body.replaceChildren();
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}
