// The address is `#type` or `#type-step-3` in a tour, `#type-panel` after it, and `#type/saved` once that machine has been changed.

import type { Machine } from "./machines.ts";
import { awaitRecording, savedWithView } from "./views.ts";

/** Marks an entry in the history whose address only mirrors the work, and is no link that someone has opened. */
const MIRROR = "mirror";
/** The same, where the work could not be stored, so that the address is all that a reload has. */
const ONLY_COPY = "only copy";

/** The address as the page last read or wrote it. */
let knownHash = location.hash;

/** `hashchange` comes some time after the address has changed, and a new address must last until it has been read. */
function rewriteAddress(state: string | null, hash?: string): void {
  if (location.hash !== knownHash) return;
  history.replaceState(state, "", hash);
  knownHash = location.hash;
}

export function fragmentOf({ type, element }: Machine): string {
  return element.display?.freed === false ? `#${type}/${savedWithView(element)}` : `#${type}`;
}

/** Whether the visitor has come back to this address, by a reload or the Back button, and storage is as new as it. */
function isReturn(): boolean {
  const [{ type = "" } = {}] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return history.state !== ONLY_COPY && (history.state === MIRROR || ["reload", "back_forward"].includes(type));
}

interface Address {
  id: string;
  /** The tour's step, or 0 for the panel. Undefined where the address names neither. */
  step: number | undefined;
  saved: string | undefined;
  /** Of the recording that the link was made with. */
  fingerprint: string | undefined;
  view: string | undefined;
}

function parseAddress(): Address {
  const [, id = "", panel, step, rest] = /^#([^/]*?)(?:(-panel)|-step-(\d+))?(?:\/(.*))?$/s.exec(location.hash) ?? [];
  // Some programs escape the tilde when they pass a link on.
  const [saved, fingerprint, view] = rest?.split(/~|%7e/i) ?? [];
  return { id, saved, fingerprint, view, step: step ? Number(step) : panel || saved ? 0 : undefined };
}

/** The machine whose panel the address names. */
export function addressedPanel(): string | undefined {
  const { id, step } = parseAddress();
  return step === 0 ? id : undefined;
}

/** The address follows the machine that is being worked on, so that it can be copied or bookmarked. */
export function keepInAddress(machine: Machine): void {
  const { type, keeper, section, tour } = machine;
  tour.addEventListener("tourstep", () => rewriteAddress(null, `#${type}-step-${tour.tourStep}`));
  // A link to the tour leaves the focus on its heading.
  tour.previousElementSibling?.addEventListener("keydown", (event) => {
    const { key, altKey, metaKey } = event as KeyboardEvent;
    if (!altKey && !metaKey && /^Arrow(Left|Right)$/.test(key)) tour.moveTour(key === "ArrowLeft" ? -1 : 1);
  });
  tour.addEventListener("tourend", () => location.assign(`#${type}-panel`));
  let lastUsedAt: string | undefined;
  for (const event of ["pointerdown", "keydown", "input", "drop"])
    section.addEventListener(event, () => {
      lastUsedAt = location.hash;
    });
  const mirror = (): void =>
    rewriteAddress(keeper.isStored ? MIRROR : ONLY_COPY, keeper.saved ? `#${type}/${keeper.saved}` : `#${type}-panel`);
  keeper.addEventListener("keep", () => {
    if (!document.hidden && (addressedPanel() === type || lastUsedAt === location.hash)) mirror();
    lastUsedAt = undefined;
  });
  keeper.addEventListener("change", () => addressedPanel() === type && history.state && mirror());
}

export function followLinks(machines: Machine[]): void {
  const follow = (isVisit: boolean): void => {
    knownHash = location.hash;
    const { id, saved, step, fingerprint, view } = parseAddress();
    const machine = machines.find(({ type }) => type === id);
    const isLink = isVisit ? !(isReturn() && machine?.keeper.saved) : !history.state;
    const linked = saved && isLink ? machine : undefined;
    if (isVisit) for (const other of machines) if (other !== linked) other.keeper.recall();
    if (saved && linked)
      linked.keeper.openLink(saved).then((opened) => {
        if (opened && parseAddress().saved === saved) rewriteAddress(linked.keeper.isStored ? MIRROR : ONLY_COPY);
        if (opened && fingerprint) awaitRecording(linked, fingerprint, view);
      });
    else if (isVisit && machine && fingerprint) awaitRecording(machine, fingerprint, view);
    if (machine && step) machine.tour.tourStep = step;
    const target = machine && step === 0 ? machine.section : document.getElementById(id);
    if (id && !target) announce("This link names no machine, so it may be damaged. The page has opened as usual.");
    target?.querySelector<HTMLElement>("h1, h2, h3")?.focus({ preventScroll: true });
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
