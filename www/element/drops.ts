// Files that are dropped on an element.

import { html } from "../ui/dom.ts";
import type { View } from "./view.ts";

interface Taker {
  /** Whether there is a recording that files could be added to. */
  canAdd(): boolean;
  take(files: File[], add: boolean): void;
  /** Files are left to the page. */
  isOff(): boolean;
}

/** Over an open recording, a band offers to show the files beside it; so does holding Shift. */
export function acceptDrops({ host, root, stage }: View, taker: Taker, signal: AbortSignal): void {
  const band = html("div", { class: "add-band", hidden: true }, "Drop here to show it beside this recording");
  const listener = (event: DragEvent): void => {
    if (taker.isOff() || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const { top, bottom } = band.getBoundingClientRect();
    const adds =
      taker.canAdd() && (event.shiftKey || (!band.hidden && event.clientY >= top && event.clientY <= bottom));
    root.classList.toggle("dropping", event.type === "dragover");
    band.classList.toggle("chosen", adds);
    band.hidden = event.type !== "dragover" || !taker.canAdd();
    if (event.type === "drop") taker.take([...event.dataTransfer.files], adds);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) host.addEventListener(type, listener, { signal });
  stage.root.append(band);
  signal.addEventListener("abort", () => band.remove());
}
