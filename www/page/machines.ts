import type { FlybackDisplayElement } from "flyback";

/** One machine's part of the page. */
export interface Machine {
  type: string;
  section: HTMLElement;
  element: FlybackDisplayElement;
}

export function findMachines(): Machine[] {
  return [...document.querySelectorAll<HTMLElement>("section.machine")].map((section) => ({
    type: section.id,
    section,
    element: section.querySelector("flyback-display") as FlybackDisplayElement,
  }));
}
