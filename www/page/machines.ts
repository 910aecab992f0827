import type { FlybackDisplayElement } from "flyback";
import { Keeper } from "./keeper.ts";

/** One machine's part of the page. */
export interface Machine {
  type: string;
  section: HTMLElement;
  element: FlybackDisplayElement;
  keeper: Keeper;
}

export function findMachines(): Machine[] {
  return [...document.querySelectorAll<HTMLElement>("section.machine")].map((section) => {
    const [type, element] = [section.id, section.querySelector("flyback-display") as FlybackDisplayElement];
    return { type, section, element, keeper: new Keeper(type, element) };
  });
}
