// A link holds no recording. It says that it was made with one, and keeps the view for whoever opens the same files.

import { Display, type FlybackDisplayElement } from "flyback";
import { button, html, setText } from "../ui/dom.ts";
import type { Machine } from "./machines.ts";

const WAITING = "This link was made with a recording, which links do not hold. Drop the same files here to see it.";
const MISMATCH = "The link was made with other files, or with more of them, so its view has not been used.";

/** FNV-1a of the channels' shapes. It tells recordings apart, and gives no name away. */
function fingerprintOf(display: Display): string {
  const shapes = JSON.stringify(display.channels().map(({ name, length, intervalS }) => [name, length, intervalS]));
  const hash = [...shapes].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(36);
}

/** Whether opening the recording again would give the present controls anyway. */
function isAsOpened({ display, recording }: FlybackDisplayElement, saved: string): boolean {
  if (!display || !recording) return true;
  const spare = Display.restore(saved);
  try {
    spare.load(recording);
    return display.controls().every(({ name }) => spare.get(name) === display.get(name));
  } catch {
    return false;
  } finally {
    spare.free();
  }
}

/** The saved form for a link: with a file open, `saved~fingerprint`, and `~view` if that has been changed. */
export function savedWithView(element: FlybackDisplayElement): string {
  const { saved, recording } = element.describe();
  if (!recording?.source || !element.display) return saved;
  return [saved, fingerprintOf(element.display), ...(isAsOpened(element, saved) ? [] : [recording.saved])].join("~");
}

/** Waits for the files that a link was made with, until the machine is set up anew. */
export function awaitRecording({ element, keeper }: Machine, fingerprint: string, view: string | undefined): void {
  const waiting = new AbortController();
  const { signal } = waiting;
  const message = html("span", { role: "status" }, WAITING);
  const notice = html(
    "p",
    { class: "notice kept" },
    message,
    button("Dismiss", () => waiting.abort()),
  );
  element.before(notice);
  signal.addEventListener("abort", () => notice.remove());
  keeper.addEventListener("replace", () => waiting.abort(), { signal });
  const compare = (): void => {
    const { display } = element;
    const { recording, ...rest } = element.describe();
    if (!display || !recording?.source) return;
    setText(message, MISMATCH);
    if (fingerprintOf(display) !== fingerprint) return;
    waiting.abort();
    // The element itself explains what it cannot use.
    if (view) element.restore({ ...rest, recording: { ...recording, saved: view } }).catch(() => {});
  };
  element.addEventListener("load", compare, { signal });
}
