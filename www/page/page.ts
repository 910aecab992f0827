// The hosted page. It uses the package and its element as any other site would.

import "flyback";
import { acceptDrops } from "./drops.ts";
import { offerExperiments } from "./experiments.ts";
import { followLinks, keepInAddress } from "./links.ts";
import { findMachines } from "./machines.ts";
import { offerSharing } from "./sharing.ts";

const machines = findMachines();
for (const machine of machines) {
  offerSharing(machine);
  offerExperiments(machine);
  keepInAddress(machine);
}
followLinks(machines);
acceptDrops(machines);

const tiles = [...document.querySelectorAll("flyback-display")].filter((element) => element.closest(".tile"));
const pause = document.getElementById("pause-gallery") as HTMLButtonElement;
const label = (): void => {
  pause.textContent = tiles[0]?.paused ? "Play these five" : "Pause these five";
};
pause.addEventListener("click", () => {
  for (const tile of tiles) tile.paused = !tile.paused;
  label();
});
label();
