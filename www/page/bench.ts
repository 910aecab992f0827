import { addressedPanel } from "./links.ts";
import type { Machine } from "./machines.ts";

/** A file that is opened on the scope gets the whole window, as a figure. */
export function offerBench({ type, element, section }: Machine): void {
  let isOpening = false;
  const sync = (): void => {
    const wasBench = section.classList.contains("bench");
    const isBench = section.classList.toggle("bench", !!element.recording && element.face === "figure");
    if (isBench !== wasBench && addressedPanel() === type)
      (section.querySelector(".kept:not([hidden])") ?? element).scrollIntoView({ behavior: "instant" });
  };
  element.addEventListener("loadstart", () => {
    isOpening = true;
  });
  element.addEventListener("load", () => {
    if (isOpening) element.display?.set("face", "figure");
    sync();
    if (isOpening) element.scrollIntoView({ behavior: "instant" });
    isOpening = false;
  });
  element.addEventListener("error", () => {
    isOpening = false;
  });
  element.addEventListener("change", sync);
}
