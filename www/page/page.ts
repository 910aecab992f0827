// The hosted page. It uses the package and its element as any other site would.

import "flyback";
import { offerBench } from "./bench.ts";
import { compareMachines } from "./comparison.ts";
import { acceptDrops } from "./drops.ts";
import { offerExperiments } from "./experiments.ts";
import { animateGallery } from "./gallery.ts";
import { followLinks, keepInAddress } from "./links.ts";
import { findMachines } from "./machines.ts";
import { offerSharing } from "./sharing.ts";
import { hideCanvasesOutOfSight } from "./sight.ts";

const machines = findMachines();
for (const machine of machines) {
  offerSharing(machine);
  offerExperiments(machine);
  keepInAddress(machine);
  if (machine.type === "scope") offerBench(machine);
}
window.addEventListener("beforeprint", () => {
  const { element } = machines.find(({ type }) => type === "recorder") ?? {};
  const { top = 0, bottom = 0 } = element?.getBoundingClientRect() ?? {};
  if (element?.display && top < innerHeight / 2 && bottom > innerHeight / 3) element.preparePrint();
});
followLinks(machines);
acceptDrops(machines);
animateGallery();
hideCanvasesOutOfSight();
compareMachines(machines);
