// The address is `#type`, or `#type/saved` once a machine has been changed.

import type { Machine } from "./machines.ts";

/** Marks an entry in the history whose address only mirrors the work, and is no link that someone has opened. */
const MIRROR = "mirror";
export function fragmentOf({ type, element }: Machine): string {
  return element.display?.freed === false ? `#${type}/${element.describe().saved}` : `#${type}`;
}

/** The same, where the work could not be stored, so that the address is all that a reload has. */
const ONLY_COPY = "only copy";

/** Whether the visitor has come back to this address, by a reload or the Back button, and storage is as new as it. */
function isReturn(): boolean {
  const [{ type = "" } = {}] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return history.state !== ONLY_COPY && (history.state === MIRROR || ["reload", "back_forward"].includes(type));
}

function parseAddress(): { id: string; saved: string | undefined } {
  const [, id = "", saved] = /^#([^/]*)(?:\/(.*))?$/s.exec(location.hash) ?? [];
  return { id, saved };
}

/** The address follows the machine that is being worked on, so that it can be copied or bookmarked. */
export function keepInAddress(machine: Machine): void {
  const { type, keeper, section } = machine;
  let lastUsedAt: string | undefined;
  for (const event of ["pointerdown", "keydown", "input", "drop"])
    section.addEventListener(event, () => {
      lastUsedAt = parseAddress().id;
    });
  const mirror = (): void =>
    history.replaceState(
      keeper.isStored ? MIRROR : ONLY_COPY,
      "",
      keeper.saved ? `#${type}/${keeper.saved}` : `#${type}`,
    );
  keeper.addEventListener("keep", () => {
    if (!document.hidden && [type, lastUsedAt].includes(parseAddress().id)) mirror();
    lastUsedAt = undefined;
  });
  keeper.addEventListener("change", () => parseAddress().id === type && history.state && mirror());
}

export function followLinks(machines: Machine[]): void {
  const follow = (isVisit: boolean): void => {
    const { id, saved } = parseAddress();
    const machine = machines.find(({ type }) => type === id);
    const isLink = isVisit ? !(isReturn() && machine?.keeper.saved) : !history.state;
    const linked = saved && isLink ? machine : undefined;
    if (isVisit) for (const other of machines) if (other !== linked) other.keeper.recall();
    if (saved && linked)
      linked.keeper
        .openLink(saved)
        .then(
          (opened) =>
            opened &&
            parseAddress().saved === saved &&
            history.replaceState(linked.keeper.isStored ? MIRROR : ONLY_COPY, ""),
        );
    const target = document.getElementById(id);
    if (id && !target) announce("This link names no machine, so it may be damaged. The page has opened as usual.");
    target?.querySelector<HTMLElement>("h1, h2")?.focus({ preventScroll: true });
    target?.scrollIntoView();
  };
  window.addEventListener("hashchange", () => follow(false));
  follow(true);
}

function announce(message: string): void {
  const notice = Object.assign(document.createElement("p"), {
    className: "notice",
    role: "alert",
    textContent: message,
  });
  document.querySelector(".welcome")?.prepend(notice);
  window.addEventListener("hashchange", () => notice.remove(), { once: true });
}
