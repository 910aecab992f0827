import { addressedPanel } from "./links.ts";
import type { Machine } from "./machines.ts";

/** A file that is opened on the scope gets the whole window, as a figure. */
export function offerBench({ type, element, section }: Machine): void {
  /** Where the page was when a file began to open, until it has. */
  let openingAt: number | undefined;
  const hasMovedOn = (): boolean => Math.abs(scrollY - (openingAt ?? scrollY)) > innerHeight;
  const sync = (): void => {
    const wasBench = section.classList.contains("bench");
    const isBench = section.classList.toggle("bench", !!element.recording && element.face === "figure");
    if (isBench !== wasBench && addressedPanel() === type && !hasMovedOn())
      (section.querySelector(".kept:not([hidden])") ?? element).scrollIntoView({ behavior: "instant" });
  };
  element.addEventListener("loadstart", () => {
    openingAt = scrollY;
  });
  element.addEventListener("load", () => {
    const isOpening = openingAt !== undefined;
    const comesIntoView = isOpening && !hasMovedOn();
    if (isOpening) element.display?.set("face", "figure");
    sync();
    if (comesIntoView) element.scrollIntoView({ behavior: "instant" });
    openingAt = undefined;
  });
  element.addEventListener("error", () => {
    openingAt = undefined;
  });
  element.addEventListener("change", sync);
}
