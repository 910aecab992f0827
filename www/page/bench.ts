import { addressedPanel } from "./links.ts";
import type { Machine } from "./machines.ts";

/** A file that is opened on the scope gets the whole window, as a figure. */
export function offerBench({ type, element, section }: Machine): void {
  let isOpening = false;
  /** Where the page was when a file began to open. */
  let startY = 0;
  const hasMovedOn = (): boolean => isOpening && Math.abs(scrollY - startY) > innerHeight;
  const sync = (): void => {
    const wasBench = section.classList.contains("bench");
    const isBench = section.classList.toggle("bench", !!element.recording && element.face === "figure");
    if (isBench !== wasBench && addressedPanel() === type && !hasMovedOn())
      (section.querySelector(".kept:not([hidden])") ?? element).scrollIntoView({ behavior: "instant" });
  };
  element.addEventListener("loadstart", () => {
    [isOpening, startY] = [true, scrollY];
  });
  element.addEventListener("load", () => {
    const comesIntoView = isOpening && !hasMovedOn();
    if (isOpening) element.display?.set("face", "figure");
    sync();
    if (comesIntoView) element.scrollIntoView({ behavior: "instant" });
    isOpening = false;
  });
  element.addEventListener("error", () => {
    isOpening = false;
  });
  element.addEventListener("change", sync);
}
