// Each library behind the same three calls, with its quickest settings. Data is converted to the
// library's own form by `prepare`, outside the timing.

import { Display, Recording } from "/dist/package/flyback.js";
import { createContext, finish } from "./measure.mjs";

const [WIDTH, HEIGHT] = [552, 704];
export const USUAL = { width: WIDTH, height: HEIGHT };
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
  create(channels, { width, height, isFigure, changesOnly = true } = USUAL) {
    const [display, context] = [new Display("scope"), createContext(width, height)];
    display.set(...(isFigure ? ["face", "figure"] : ["columns", width - 40]));
    if (isFigure) display.resize(width, height);
    const draw = () => {
      display.advance(1000 / 60);
      display.draw(context, { changesOnly });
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
  async create(data, { width, height } = USUAL) {
    const options = {
      width,
      height,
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

export const dygraphs = {
  prepare: (channels) => Array.from(channels[0], (_, index) => [index, ...channels.map((samples) => samples[index])]),
  create(rows) {
    const box = document.body.appendChild(document.createElement("div"));
    const graph = new Dygraph(box, rows, {
      width: WIDTH,
      height: HEIGHT,
      labels: ["x", ...COLOURS.keys()].map(String),
      colors: COLOURS,
      valueRange: RANGE,
      legend: "never",
    });
    return {
      update(file) {
        graph.updateOptions({ file });
        finish(graph.hidden_ctx_);
      },
      destroy: () => graph.destroy(),
    };
  },
};

export const chartJs = {
  prepare: (channels) => channels.map((samples) => Array.from(samples, (y, x) => ({ x, y }))),
  create(series) {
    const context = createContext(WIDTH, HEIGHT);
    const chart = new Chart(context, {
      type: "line",
      data: { datasets: series.map((data, channel) => ({ data, borderColor: COLOURS[channel] })) },
      options: {
        responsive: false,
        animation: false,
        events: [],
        parsing: false,
        normalized: true,
        spanGaps: true,
        datasets: { line: { pointRadius: 0, borderWidth: 1 } },
        scales: { x: { type: "linear", min: 0, max: series[0].length - 1 }, y: { min: RANGE[0], max: RANGE[1] } },
        plugins: { legend: false, tooltip: false, decimation: { enabled: true, algorithm: "min-max" } },
      },
    });
    return {
      update(series) {
        for (const [channel, data] of series.entries()) chart.data.datasets[channel].data = data;
        chart.update("none");
        finish(context);
      },
      destroy: () => chart.destroy(),
    };
  },
};
