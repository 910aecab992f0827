// What a load is to show, and how a session is brought to show it.

import type { Choices } from "../api/choices.ts";
import { Display } from "../api/display.ts";
import { applyAttributes } from "./attributes.ts";
import type { Description } from "./description.ts";
import { joined } from "./parts.ts";
import type { Session } from "./session.ts";

type Chosen = { files: File[]; add?: boolean };
type Described = { description: Description; changedAttributes?: string[] };

/** What the tag declares, files that the user chose, the same in another way, or a description. */
export type Plan = { declared: true } | Chosen | { choices: Choices } | Described;

export function openChosen(session: Session, { files, add }: Chosen, load: AbortController): Promise<void> {
  const earlier = add ? session.shownFile?.files : undefined;
  const { separator, decimal, timeColumn } = (earlier && session.shownFile?.corrections) ?? {};
  return session.open(
    { files: joined(earlier ?? [], files) },
    { separator, decimal, timeColumn },
    load,
    earlier || (add && session.display.program) ? "added" : "chosen",
  );
}

export function openAgain(session: Session, choices: Choices, load: AbortController): Promise<void> {
  const { source, corrections } = session.shownFile ?? {};
  if (!source) throw new Error("there is no file to read again");
  return session.open(source, { ...choices, unit: corrections?.unit }, load);
}

/** The part of a description that a new display cannot take by itself. */
export async function carryOn(session: Session, plan: Described, load: AbortController): Promise<void> {
  const { saved, recording, draft } = plan.description;
  session.draft = draft;
  if (!plan.changedAttributes && Display.wasPaused(saved)) session.host.paused = true;
  if (recording?.source) {
    session.veiled = true;
    await session.open(recording.source, recording.corrections, load);
    session.display.apply(recording.saved);
  }
  applyAttributes(session.host, session.display, plan.changedAttributes ?? []);
}
