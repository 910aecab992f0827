// The one description of what an element shows. Links, embed code, experiments and reloads are made from it.

import type { Choices } from "../api/choices.ts";
import { Display } from "../api/display.ts";
import type { Corrections, Recording } from "../api/recording.ts";
import type { Draft, Opened } from "../ui/tool.ts";
import type { Source } from "./sources.ts";

/** A recording, and where it came from if it can be had again. */
export interface OpenedFrom extends Opened {
  source: Source | undefined;
  /** What was read, so that more can be read with it. */
  files?: File[];
}

/** What describing and holding need of a session. */
export interface Describable {
  readonly display: Display;
  readonly host: { paused: boolean };
  readonly opened: OpenedFrom | undefined;
  readonly shownFile: OpenedFrom | undefined;
  draft: Draft | undefined;
  settle(): void;
  replace(display: Display): void;
  adopt(opened: OpenedFrom): void;
}

/** Plain data and `File`s, which IndexedDB can store. */
export interface Description {
  /** The saved form with any recording put away: controls, program, drawing, and whether it is paused. */
  saved: string;
  recording?:
    | {
        /** Absent if a script gave the samples. */
        source: Source | undefined;
        corrections: Corrections & Choices;
        /** The saved form with the recording shown, which has its view and scales. */
        saved: string;
      }
    | undefined;
  /** What has been written in the editor, run or not. */
  draft?: Draft | undefined;
}

export function describe(session: Describable): Description {
  session.settle();
  const { display, host, shownFile, draft } = session;
  const { bare, whole } = display.savedForms(host.paused);
  const recording =
    display.channels().length > 0
      ? { source: shownFile?.source, corrections: shownFile?.corrections ?? {}, saved: whole() }
      : undefined;
  return { saved: bare, recording, draft };
}

/** A new display of this type, as described. `recording` is the one that the description speaks of. */
export function rebuild(type: string, description: Description, recording?: Recording): Display {
  const display = Display.restore(description.saved);
  try {
    if (display.type !== type) throw new Error(`these settings are for the ${display.type} display, not for ${type}`);
    if (recording && description.recording) {
      display.load(recording);
      display.apply(description.recording.saved);
    }
    return display;
  } catch (error) {
    display.free();
    throw error;
  }
}

/** What an element showed at some moment, with its samples, until one of these is called. */
export interface Held {
  /** Shows it again at once. The editor's text stays as it is now, and `paused` overrules what was. */
  restore(options?: { paused?: boolean }): void;
  release(): void;
}

export function hold(session: Describable): Held {
  const { display, host, opened, shownFile } = session;
  const [description, recording, { paused }] = [describe(session), display.holdRecording(), host];
  return {
    restore(options): void {
      if (!display.freed) session.replace(rebuild(display.type, description, recording));
      if (recording && opened && !display.freed) session.adopt({ ...opened, source: shownFile?.source, recording });
      else recording?.free();
      // A program that was run meanwhile has taken the text's place in the editor.
      if (session.draft && description.draft?.shown) session.draft = { ...session.draft, shown: true };
      host.paused = options?.paused ?? paused;
    },
    release: () => recording?.free(),
  };
}
