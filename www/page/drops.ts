import { addressedPanel } from "./links.ts";
import type { Machine } from "./machines.ts";

/** A file that is dropped beside a display goes to the machine that suits it. */
export function acceptDrops(machines: Machine[]): void {
  const carriesFiles = (event: DragEvent): boolean =>
    !event.defaultPrevented && !!event.dataTransfer?.types.includes("Files");
  window.addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
  window.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    // The name only chooses the machine; the reader goes by content.
    const named = (pattern: RegExp): boolean => files.some(({ name }) => pattern.test(name));
    const near = (event.target as Element)
      .closest?.(".machine, .tile")
      ?.querySelector("flyback-display")
      ?.getAttribute("type");
    const isProgram = named(/\.(asm|hex|lst|rom)$/i) || (named(/\.bin$/i) && (near === "dots" || near === "starburst"));
    const suitable = isProgram
      ? ["dots", "starburst"]
      : named(/\.(hea|edf|bdf)$/i)
        ? ["recorder", "scope"]
        : ["scope", "recorder"];
    const machine = machines.find(({ type }) => type === (suitable.find((type) => type === near) ?? suitable[0]));
    if (!machine || files.length === 0) return;
    if (addressedPanel() !== machine.type) location.hash = machine.section.id;
    machine.element.scrollIntoView();
    machine.element.open(files).catch(() => {});
  });
}
