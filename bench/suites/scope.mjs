// The scope beside chart libraries. Runs in the page.

import { Display, Recording } from "/dist/package/flyback.js";
import { chartJs, dygraphs, flyback, noisyChannels, USUAL, uplot } from "../charts.mjs";
import { barePutImageData, createContext, finish, race } from "../measure.mjs";
import { standings } from "../report.mjs";

const LONG = 1_250_000;
/** The shares of the record that the zoom goes through. */
const SPANS = [0.98, 0.8, 0.6, 0.45, 0.3];

/** Flyback as a program gets it by default, which puts the whole frame on the canvas each time. */
const wholeFrames = {
  ...flyback,
  create: (channels, size) => flyback.create(channels, { ...size, changesOnly: false }),
};

export async function* update() {
  const others = { dygraphs, "Chart.js": chartJs };
  for (const [length, size, peers] of [
    [513, USUAL, others],
    [2049, { width: 2088, height: 704 }],
    [2505, { width: 2560, height: 1200, isFigure: true }],
    [125_000, USUAL, others],
  ]) {
    const sets = [0, 1, 2].map((seed) => noisyChannels(length, seed));
    const [contenders, charts] = [{}, []];
    const libraries = { Flyback: flyback, uPlot: uplot, "whole frames": wholeFrames, ...peers };
    for (const [name, library] of Object.entries(libraries)) {
      const prepared = sets.map(library.prepare);
      const chart = await library.create(prepared[0], size);
      charts.push(chart);
      contenders[name] = (frame) => chart.update(prepared[(frame + 1) % prepared.length]);
    }
    const medians = await race({ ...contenders, putImageData: barePutImageData(size.width, size.height) });
    for (const chart of charts) chart.destroy();
    yield standings(
      `New data each frame, ${length.toLocaleString("en")} samples a channel, ${size.width}×${size.height}`,
      medians,
    );
  }
}

export async function* zoom() {
  async function zooming(library, length) {
    const chart = await library.create(library.prepare(noisyChannels(length, 0)));
    return (frame) => {
      const span = SPANS[frame % SPANS.length] * length;
      // The golden ratio keeps any view from coming round again.
      const start = ((frame * 0.618034) % 1) * (length - span);
      chart.view(start, start + span);
    };
  }
  const medians = await race({
    Flyback: await zooming(flyback, LONG),
    uPlot: await zooming(uplot, LONG),
    longer: await zooming(flyback, 5 * LONG),
  });
  const { Flyback, uPlot, longer } = medians;
  yield standings("Zoom and pan in 1.25 million a channel", { Flyback, uPlot });
  yield standings("The same with 5 times the samples", { Flyback: longer, "1.25 million": Flyback });
}

export async function* first() {
  const channels = noisyChannels(LONG, 0);
  const creating = (library) => {
    const data = library.prepare(channels);
    return async () => (await library.create(data)).destroy;
  };
  const medians = await race({ Flyback: creating(flyback), uPlot: creating(uplot) });
  yield standings("Arrays to first picture, 1.25 million a channel", medians);
}

/** As the panel does, the measuring side also asks for all its readings five times a second. */
export async function* measuring() {
  const [length, frames] = [10_000_000, 12];
  const noise = noisyChannels(length, 0)[0];
  const signals = {
    "a noisy slow sine": noise,
    "a clock of 10,000 periods": noise.map((sample, index) => (index % 1000 < 400) + sample / 100),
    "noise alone": noise.map((sample, index) => sample - noise.at(index - 7)),
  };
  for (const [name, samples] of Object.entries(signals)) {
    const recording = Recording.from([samples], 1);
    const displays = [new Display("scope"), new Display("scope")];
    const panning = (display, measures) => {
      const context = createContext(display.width, display.height);
      display.load(recording);
      display.set("measure", measures ? "frequency" : "none");
      return (round) => {
        for (let frame = 0; frame < frames; frame++) {
          const start = (((round * frames + frame) * 0.618034) % 1) * 0.1 * length;
          display.view(start, start + 0.9 * length);
          display.advance(1000 / 60);
          display.draw(context, { changesOnly: true });
          finish(context);
        }
        if (measures) display.readings();
      };
    };
    const { result, ...medians } = await race({
      Flyback: panning(displays[0], true),
      "panning alone": panning(displays[1], false),
      result: () => void displays[0].measure(),
    });
    yield standings(`${frames} frames of panning with measurements, in 10 million samples of ${name}`, medians);
    yield standings("One measurement of that, as is made every 200 ms", { result });
    for (const owner of [recording, ...displays]) owner.free();
  }
}
