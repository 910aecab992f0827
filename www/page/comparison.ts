// One signal on all five machines.

import type { Display, DisplayType } from "flyback";
import { html } from "../ui/dom.ts";
import type { Machine } from "./machines.ts";
import { PLOTTERS, type Plotter } from "./plotters.ts";
import { excerpt, ringing, type Signal, withBump } from "./signal.ts";

export function compareMachines(machines: Machine[]): void {
  const section = document.getElementById("comparison") as HTMLElement;
  const bump = document.getElementById("bump") as HTMLInputElement;
  const caption = document.getElementById("signal-name") as HTMLElement;
  const articles = [...section.querySelectorAll("article")];
  const plotters = new WeakMap<Display, Plotter>();
  /** The machine on which a recording was opened last. */
  let source: Machine | undefined;
  let signal: Signal | undefined;
  let [isVisible, isDrawing, isStale] = [false, false, true];

  function chosenSignal(): Signal {
    const { recording, display } = [source, ...machines].find((each) => each?.element.recording)?.element ?? {};
    return (recording && display && excerpt(recording, display)) || ringing();
  }

  function takeSignal(): Signal {
    isStale = false;
    signal ??= chosenSignal();
    caption.textContent = `The signal is ${signal.name}.`;
    return withBump(signal, bump.valueAsNumber / Number(bump.max));
  }

  function drawOn(article: Element, drawn: Signal): void {
    const display = article.querySelector("flyback-display")?.display;
    if (!display || display.freed) return;
    const plot = plotters.get(display) ?? PLOTTERS[display.type as DisplayType](display);
    if (plotters.has(display)) article.querySelector(".change")?.replaceChildren("The last change");
    plotters.set(display, plot);
    const places = article.querySelectorAll("dd");
    for (const [index, [figure, meaning]] of plot(drawn).entries())
      places[index]?.replaceChildren(html("strong", {}, figure), ` ${meaning}`);
  }

  async function draw(): Promise<void> {
    if (isDrawing) return;
    isDrawing = true;
    try {
      while (isVisible && isStale) {
        const drawn = takeSignal();
        for (const article of articles) {
          // The element itself shows why it has failed.
          await article.querySelector("flyback-display")?.ready.catch(() => {});
          // Each machine gets a turn of its own, so that the page goes on moving.
          await new Promise(requestAnimationFrame);
          drawOn(article, drawn);
        }
      }
    } finally {
      isDrawing = false;
    }
  }

  bump.addEventListener("input", () => {
    bump.ariaValueText = `${(100 * bump.valueAsNumber) / Number(bump.max)} %`;
    isStale = true;
    draw();
  });
  for (const machine of machines.filter(({ type }) => type === "scope" || type === "recorder"))
    for (const type of ["load", "change"])
      machine.element.addEventListener(type, () => {
        if (!machine.element.recording && source !== machine) return;
        [source, signal, isStale] = [machine, undefined, true];
        if (type === "load") Object.assign(bump, { value: "0", ariaValueText: "0 %" });
        draw();
      });
  window.addEventListener("beforeprint", () => {
    if (!isStale) return;
    const drawn = takeSignal();
    for (const article of articles) drawOn(article, drawn);
    // A machine that has not started yet still lacks the signal.
    isStale = articles.some((article) => !article.querySelector("flyback-display")?.display);
  });
  new IntersectionObserver((entries) => {
    isVisible = entries.at(-1)?.isIntersecting ?? false;
    draw();
  }).observe(section);
}
