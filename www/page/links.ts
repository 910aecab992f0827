// The address is `#type`, or `#type/saved` once a machine has been changed.

import { Display } from "flyback";
import type { Machine } from "./machines.ts";

const SETTLE_MS = 250;

/** A machine's fragment. A recording stays out of it, and so do the scales that were fitted to one. */
export function fragmentOf({ type, element: { display, recording } }: Machine): string {
  if (!display) return `#${type}`;
  if (!recording || type !== "scope") return `#${type}/${display.save()}`;
  const generators = Display.restore(display.save());
  generators.act("autoscale");
  const saved = generators.save();
  generators.free();
  return `#${type}/${saved}`;
}

/** After each thing that the user does to a machine, the address follows, so that a reload keeps it. */
export function keepInAddress(machine: Machine): void {
  let timer = 0;
  const follow = (event: Event): void => {
    if (event.target instanceof HTMLAnchorElement || (event instanceof KeyboardEvent && event.key === "Tab")) return;
    const from = location.hash;
    clearTimeout(timer);
    timer = window.setTimeout(
      () => location.hash === from && history.replaceState(null, "", fragmentOf(machine)),
      SETTLE_MS,
    );
  };
  for (const type of ["input", "click", "pointerup", "keyup", "drop"]) machine.section.addEventListener(type, follow);
  machine.section.addEventListener("wheel", (event) => event.defaultPrevented && follow(event), { passive: true });
}

export function followLinks(machines: Machine[]): void {
  const follow = (): void => {
    const [, id = "", saved] = /^#([^/]*)(?:\/(.*))?$/s.exec(location.hash) ?? [];
    const machine = machines.find(({ type }) => type === id);
    // The element itself explains a link that it cannot use.
    if (saved && machine && location.hash !== fragmentOf(machine)) machine.element.restore(saved).catch(() => {});
    const target = document.getElementById(id);
    if (id && !target) announce("This link names no machine, so it may be damaged. The page has opened as usual.");
    target?.querySelector<HTMLElement>("h1, h2")?.focus({ preventScroll: true });
    target?.scrollIntoView();
  };
  window.addEventListener("hashchange", follow);
  follow();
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
