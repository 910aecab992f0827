import type { Display } from "../api/display.ts";
import type { Recording } from "../api/recording.ts";

/** A recording, with its file's name. */
export interface Opened {
  name: string;
  recording: Recording;
}

/** What tools and the inspector may use of the element that they are in. */
export interface Bench {
  readonly display: Display;
  readonly host: { paused: boolean };
  readonly view: { stage: { canvas: HTMLCanvasElement; glass: HTMLElement } };
  /** While `onPick` is set, a click is given to it and not to the display. */
  readonly gestures: { onPick: ((x: number, y: number) => void) | undefined };
  /** The recording that was opened last. */
  readonly opened: Opened | undefined;
  /** Opens files that the user picked or dropped. The element itself shows any error. */
  openChosen(files: File[]): void;
  /** Shows a recording, which the element then owns. */
  show(name: string, recording: Recording): void;
  /** Asks for an animation frame. */
  wake(): void;
}

/** A part of a panel that is more than a control. */
export interface Tool {
  root: HTMLElement;
  /** Stands above the controls. */
  leading?: boolean;
  /** Called a few times a second while the display runs. */
  sync?(): void;
  dispose?(): void;
}
