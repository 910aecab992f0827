import { refuse } from "../api/arguments.ts";
import type { Choices } from "../api/choices.ts";
import type { Content, Display } from "../api/display.ts";
import { decodeText } from "../api/images.ts";
import { type Corrections, Recording } from "../api/recording.ts";
import { kindOf } from "../machines/index.ts";
import type { Kind } from "../machines/kind.ts";
import { parseEntry } from "../ui/numbers.ts";
import { keepOnAdding } from "./adding.ts";
import type { Shown } from "./appearance.ts";
import type { OpenedFrom } from "./description.ts";
import { listen } from "./listening.ts";
import { Parts } from "./parts.ts";
import { loadFiles } from "./programs.ts";
import { addressesOf, filesOf, nameOf, readShort, type Source } from "./sources.ts";
import type { View } from "./view.ts";

/** What a session needs of its element. */
export interface Host extends HTMLElement {
  paused: boolean;
  inspector: boolean;
  type: string;
  open(files: File[], options?: { add?: boolean }): Promise<void>;
  reread(choices: Choices): Promise<void>;
}

/** What a display has been given to show, and where that came from. */
export abstract class Contents {
  readonly kind: Kind;
  chosenEntry: number | undefined;
  opened: OpenedFrom | undefined;
  /** The program that was last read from a source. */
  programFile: { text: string; source: Source } | undefined;
  protected record: Shown["record"];
  /** The machine has not run since it was started or given new data. */
  protected fresh = true;
  readonly #parts = new Parts();
  #listening: AbortController | undefined;

  constructor(
    readonly host: Host,
    readonly view: View,
    readonly display: Display,
  ) {
    this.kind = kindOf(display.type);
  }

  /** Called when there is another record or program to describe. */
  protected abstract announce(): void;

  get shownFile(): OpenedFrom | undefined {
    return this.opened && this.display.shows(this.opened.recording) ? this.opened : undefined;
  }

  get streamName(): string {
    const { name, source } = this.opened ?? {};
    if (this.#listening && !this.opened) return "Lines from a stream";
    return source ? `Samples from a script, after ${name}` : (name ?? "Samples from a script");
  }

  /** Follows what a script or a button has given the machine. A tour's signals are not described as records. */
  protected follow(content: Content, isDescribed: boolean): void {
    if (content === "record") this.stopListening();
    if (content === "record" && !this.shownFile) this.close();
    if (!isDescribed) this.record = undefined;
    else if (content === "record" || (content === "samples" && !this.record?.isStreamed))
      this.#noteRecord(content === "samples");
  }

  protected stopListening(): void {
    this.#listening?.abort();
    this.#listening = undefined;
  }

  #noteRecord(isStreamed: boolean): void {
    const channels = this.display.channels();
    this.record =
      channels.length > 0 ? { name: this.shownFile?.name ?? this.streamName, channels, isStreamed } : undefined;
    this.announce();
  }

  /** Plots a stream's lines until it ends, or the display is given something else. */
  async listen(stream: ReadableStream<Uint8Array>, signal?: AbortSignal): Promise<void> {
    if (this.kind.takes !== "recording") throw new Error("listen() is for the scope and the recorder");
    if (typeof stream?.getReader !== "function") refuse("the stream", "a ReadableStream", stream);
    this.#listening?.abort();
    const listening = new AbortController();
    this.#listening = listening;
    signal?.addEventListener("abort", () => listening.abort());
    let names = "";
    await listen(this.display, stream, listening.signal, () => {
      const now = this.display.channels().map(({ name, intervalS }) => name + intervalS);
      if (names === now.join()) return;
      names = now.join();
      this.close();
      this.#noteRecord(true);
    });
  }

  /** Reads a source and shows it. Until that has succeeded, nothing changes. */
  async open(
    source: Source,
    { intervalS, unit, ...choices }: Corrections & Choices,
    load: AbortController,
    how: "declared" | "chosen" | "added" = "declared",
  ): Promise<void> {
    const [{ signal }, name] = [load, nameOf(source)];
    const progress = (message: string, share: number | undefined): void => {
      if (!signal.aborted) this.view.notices.showProgress(message, share, () => load.abort());
    };
    const isRecording = this.kind.takes === "recording";
    const onProgress = (name: string, share: number | undefined): void => progress(`Loading ${name}`, share);
    const files = await filesOf(source, { signal, isRecording, onProgress });
    if (isRecording) {
      const options = { ...choices, signal, onProgress: (share: number) => progress(`Reading ${name}`, share) };
      const shown = this.shownFile?.files ?? [];
      const read =
        how === "chosen"
          ? await this.#parts.open(files, shown, options)
          : { recording: await Recording.open(files, options), files };
      if (read.recording.channels.length === 0) {
        read.recording.free();
        throw new Error(`${name}: the file holds annotations only, and no signal`);
      }
      const whole = how === "chosen" ? { files: read.files } : source;
      const isAddition = shown.length > 0 && shown.every((file) => read.files.includes(file));
      const putBack = isAddition && how !== "declared" ? keepOnAdding(this.display, read.recording) : undefined;
      this.#showCorrected({ ...read, name: nameOf(whole), source: whole, corrections: choices }, { intervalS, unit });
      putBack?.();
      return;
    }
    const takesText = this.kind.takes === "text";
    if (takesText && files.length > 1) throw new Error(`${files.length} files were given; open one at a time`);
    const urls = "src" in source ? addressesOf(source) : [];
    const read = await Promise.all(
      files.map(async (file, at) => ({
        name: file.name,
        bytes: await readShort(file, "text" in source),
        fragment: urls[at]?.hash.slice(1),
      })),
    );
    signal.throwIfAborted();
    if (!read[0]) throw new Error("no file was given");
    if (takesText)
      return this.kind.showText?.(this.display, name, decodeText(read[0].bytes).replace(/\r\n?/g, "\n").trimEnd());
    const entry = (how === "declared" ? undefined : this.chosenEntry) ?? parseEntry(this.host.getAttribute("entry"));
    loadFiles(this.display, read, entry, how === "added");
    this.programFile = how === "added" ? undefined : { text: this.display.program?.text ?? "", source };
    this.fresh = true;
    this.announce();
  }

  show(name: string, recording: Recording): void {
    this.#show({ name, recording, source: undefined, corrections: {} });
  }

  correct(corrections: Corrections): void {
    const { shownFile } = this;
    if (shownFile) this.#showCorrected(shownFile, corrections);
  }

  #showCorrected(opened: OpenedFrom, { intervalS, unit }: Corrections): void {
    if (intervalS === undefined && unit === undefined) {
      this.#show(opened);
      return;
    }
    const corrections = {
      ...opened.corrections,
      intervalS: intervalS ?? opened.corrections.intervalS,
      unit: unit ?? opened.corrections.unit,
    };
    try {
      this.#show({ ...opened, corrections, recording: opened.recording.corrected({ intervalS, unit }) });
    } finally {
      if (opened !== this.opened) opened.recording.free();
    }
  }

  #show(opened: OpenedFrom): void {
    this.display.load(opened.recording);
    this.adopt(opened);
  }

  /** Takes over the recording that the display shows. */
  adopt(opened: OpenedFrom): void {
    if (this.opened?.recording !== opened.recording) this.close();
    [this.opened, this.fresh] = [opened, true];
    this.#noteRecord(false);
  }

  protected close(): void {
    this.opened?.recording.free();
    this.opened = undefined;
  }
}
