import type { FlybackDisplayElement } from "flyback";
import { Keeper } from "./keeper.ts";

/** One machine's part of the page. */
export interface Machine {
  type: string;
  /** The tour has a machine of its own, so it never touches the visitor's work. */
  tour: FlybackDisplayElement;
  /** What follows the tour, and its display. */
  section: HTMLElement;
  element: FlybackDisplayElement;
  keeper: Keeper;
}

export function findMachines(): Machine[] {
  return [...document.querySelectorAll("section.machine")].map((chapter) => {
    const [type, section] = [chapter.id, chapter.querySelector(".workbench") as HTMLElement];
    const [tour, element] = chapter.querySelectorAll("flyback-display") as Iterable<FlybackDisplayElement>;
    if (!tour || !element) throw new Error(`#${type} must have a tour and a display`);
    return { type, tour, section, element, keeper: new Keeper(type, element) };
  });
}
