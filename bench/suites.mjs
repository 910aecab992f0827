// Runs in the page. Each suite gives rows of a work's name and each contender's median milliseconds.

import { init } from "/dist/package/flyback.js";
import { flyback, HEIGHT, noisyChannels, uplot, WIDTH } from "./charts.mjs";
import { barePutImageData, race } from "./measure.mjs";

await init();

const LIBRARIES = { Flyback: flyback, uPlot: uplot };

async function raceCharts(libraries, sets, work, others = {}) {
  const [contenders, charts] = [{}, []];
  for (const [name, library] of Object.entries(libraries)) {
    const prepared = sets.map(library.prepare);
    const chart = await library.create(prepared[0]);
    charts.push(chart);
    contenders[name] = (frame) => work(chart, frame, prepared);
  }
  const medians = await race({ ...contenders, ...others });
  for (const chart of charts) chart.destroy();
  return medians;
}

export async function update() {
  const rows = [];
  for (const length of [513, 125_000]) {
    const sets = [0, 1, 2].map((seed) => noisyChannels(length, seed));
    const work = (chart, frame, data) => chart.update(data[frame % data.length]);
    const medians = await raceCharts(LIBRARIES, sets, work, { putImageData: barePutImageData(WIDTH, HEIGHT) });
    rows.push([`New data each frame, ${length.toLocaleString("en")} samples a channel`, medians]);
  }
  return rows;
}
