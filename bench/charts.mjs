// Each library behind the same three calls, with its quickest settings. Data is converted to the
// library's own form by `prepare`, outside the timing.

import { Display, Recording } from "/dist/package/flyback.js";
import { createContext, finish } from "./measure.mjs";

export const [WIDTH, HEIGHT] = [552, 704];
const COLOURS = ["#ffd84a", "#45d9ff", "#ff74b8", "#5cf08c", "#ff9848", "#7d8cf0", "#e9eef5", "#ffd84a"];
const RANGE = [-0.5, 7.5];

/** Eight sines in lanes of their own, each with noise of a third of its height. */
export function noisyChannels(length, seed) {
  let state = 1 + seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32 - 0.5;
  };
  return COLOURS.map((_, channel) =>
    new Float32Array(length).map(
      (_, index) => 7 - channel + 0.3 * Math.sin((index / length) * 6.283 * (channel + 2) + seed) + 0.3 * random(),
    ),
  );
}

export const flyback = {
  prepare: (channels) => channels,
  create(channels) {
    const [display, context] = [new Display("scope"), createContext(WIDTH, HEIGHT)];
    const draw = () => {
      display.advance(1000 / 60);
      display.draw(context);
      finish(context);
    };
    const recording = Recording.from(channels, 1);
    display.load(recording);
    recording.free();
    draw();
    return {
      update: (channels) => draw(display.update(channels)),
      view: (start, end) => draw(display.view(start, end)),
      destroy: () => context.canvas.remove(display.free()),
    };
  },
};

export const uplot = {
  prepare: (channels) => [new Float64Array(channels[0].length).map((_, index) => index), ...channels],
  async create(data) {
    const options = {
      width: WIDTH,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { auto: false, range: RANGE } },
      series: [{}, ...COLOURS.map((stroke) => ({ stroke, width: 1, auto: false, points: { show: false } }))],
    };
    const plot = new uPlot(options, data, document.body);
    // uPlot draws in a microtask, unless a change is made in a batch.
    await Promise.resolve();
    const draw = (change) => {
      plot.batch(change);
      finish(plot.ctx);
    };
    finish(plot.ctx);
    return {
      update: (data) => draw(() => plot.setData(data)),
      view: (min, max) => draw(() => plot.setScale("x", { min, max })),
      destroy: () => plot.destroy(),
    };
  },
};
