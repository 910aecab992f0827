import type { Choices } from "../api/choices.ts";
import type { Display } from "../api/display.ts";
import type { Corrections, Recording } from "../api/recording.ts";
import type { Breakpoints } from "./breakpoints.ts";

/** A recording, with its file's name. */
export interface Opened {
  name: string;
  recording: Recording;
  corrections: Corrections & Choices;
}

/** What has been written in the editor. */
export interface Draft {
  text: string;
  entry: string;
  /** Whether the editor shows it, and not the program that runs. */
  shown: boolean;
  /** The drafts that were there when the user began to edit another program, the latest first. */
  earlier?: { text: string; entry: string }[];
}

/** What tools and the inspector may use of the element that they are in. */
export interface Bench {
  readonly display: Display;
  readonly host: { paused: boolean; inspector: boolean; reread(choices: Choices): Promise<void> };
  readonly view: { stage: { canvas: HTMLCanvasElement; glass: HTMLElement }; reveal(node: HTMLElement): void };
  /** While `onPick` is set, a click is given to it and not to the display. */
  readonly gestures: { onPick: ((x: number, y: number) => void) | undefined };
  /** The recording that was opened last. */
  readonly opened: Opened | undefined;
  /** The same, while the display shows it unchanged. */
  readonly shownFile: Opened | undefined;
  /** What to call a record that is no file. */
  readonly streamName: string;
  draft: Draft | undefined;
  readonly breakpoints: Breakpoints;
  /** Where the editor says that a file of the user's is to start, and a raw image to be placed. */
  chosenEntry: number | undefined;
  /** Opens files that the user picked or dropped. The element itself shows any error. */
  openChosen(files: File[], add?: boolean): void;
  /** Plots a stream's lines until it ends or is cancelled. */
  listen(stream: ReadableStream<Uint8Array>, signal: AbortSignal): Promise<void>;
  /** Shows a recording, which the element then owns. */
  show(name: string, recording: Recording): void;
  /** Overrules what the shown file says. */
  correct(corrections: Corrections): void;
  /** Asks for an animation frame. */
  wake(): void;
}

/** A part of a panel that is more than a control. */
export interface Tool {
  root: HTMLElement;
  /**
   * Where it stands in the panel, if not under the readings, whose varying height moves whatever is below them.
   * `withInspector` is just above them, or in the inspector while that is open.
   */
  place?: "first" | "withInspector";
  /** What to say under the screen, since the tool may be out of sight. */
  notice?(): string;
  /** Called a few times a second while the display runs. */
  sync?(): void;
  dispose?(): void;
}
