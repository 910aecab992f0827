import { RawReading, RawRecording } from "../../build/wasm/flyback_wasm.js";
import * as check from "./arguments.ts";
import { type Choices, checked } from "./choices.ts";
import { guarded } from "./guard.ts";
import { unpacked } from "./gzip.ts";
import { bytesAsUtf8, fileAsUtf8 } from "./legacy.ts";
import { nextTurn } from "./turns.ts";
import type { Annotation, ChannelInfo, NamedBytes, Spectrum, Table } from "./types.ts";
import { loadedExports } from "./wasm.ts";

const CHUNK_BYTES = 4 << 20;
/** How long a reading may hold the event loop. */
const TURN_MS = 12;
/** As many as the scope shows at first. */
const INDEXED_CHANNELS = 8;
/** The share of the progress bar given to fetching the bytes. */
const FETCH_SHARE = 0.25;

export interface OpenOptions extends Choices {
  signal?: AbortSignal;
  /** Called with a share from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** What overrules a file: the first channel's interval, and every channel's unit. */
export interface Corrections {
  intervalS?: number | undefined;
  unit?: string | undefined;
}

const raws = new WeakMap<Recording, RawRecording>();

/** @internal */
export function rawOf(recording: Recording): RawRecording {
  if (!(recording instanceof Recording)) check.refuse("the recording", "a Recording", recording);
  const raw = raws.get(recording);
  if (!raw) throw new Error("this Recording has been freed");
  return raw;
}

/** Marks a recording for any other copy of Flyback on the page, whose memory is its own. */
const PARTS = Symbol.for("flyback.recording.parts");

interface Part extends ChannelInfo {
  samples: Float32Array;
  times: Float64Array | undefined;
}

/** @internal Calls `use` with the recording, or with a copy of it if another Flyback made it. */
export function withOwn(recording: Recording, use: (own: Recording) => void): void {
  const foreign = recording as unknown as { [PARTS]?: () => Part[] } | undefined;
  const parts = recording instanceof Recording ? undefined : foreign?.[PARTS]?.();
  if (!parts) {
    use(recording);
    return;
  }
  const raw = guarded(
    () =>
      new RawRecording(
        parts.map(({ samples }) => samples),
        1,
      ),
  );
  for (const [index, { name, unit, startS, intervalS, times }] of parts.entries())
    guarded(() => raw.describe(index, name, unit, startS, intervalS ?? 1, times));
  const copy = Recording.ofRaw(raw);
  try {
    use(copy);
  } finally {
    copy.free();
  }
}

/** After a panic a reading is still borrowed and cannot be freed; the panic is the error to report. */
function release(reading: RawReading): void {
  try {
    guarded(() => reading.free());
  } catch {}
}

/** Signals that were recorded together. */
export class Recording {
  readonly channels: ChannelInfo[];
  /** Whatever was assumed or skipped. */
  readonly warnings: string[];
  /** Beat labels, rhythm notes and events, in time order. */
  readonly annotations: Annotation[];

  /** How it was understood, if it is a table of text about which there is something to choose. */
  readonly table: Table | undefined;

  private constructor(raw: unknown, table?: Table) {
    if (!(raw instanceof RawRecording)) throw new Error("use Recording.read(), Recording.open() or Recording.from()");
    raws.set(this, raw);
    this.channels = raw.channels();
    this.warnings = raw.warnings();
    this.annotations = raw.annotations();
    this.table = table;
  }

  static #finish(reading: RawReading): Recording {
    const table = guarded(() => reading.table());
    return new Recording(
      guarded(() => reading.finish()),
      table,
    );
  }

  /** @internal */
  static ofRaw(raw: RawRecording): Recording {
    return new Recording(raw);
  }

  /** @internal */
  [PARTS](): Part[] {
    return this.channels.map((channel, index) => ({
      ...channel,
      samples: this.samples(index),
      times: guarded(() => rawOf(this).times(index)),
    }));
  }

  /** Reads files. Several recordings give their channels side by side, and annotation files go with theirs. */
  static read(files: NamedBytes[], choices: Choices = {}): Recording {
    loadedExports();
    if (
      !Array.isArray(files) ||
      !files.every((file) => typeof file?.name === "string" && check.isTyped(file.bytes, "Uint8Array"))
    ) {
      check.refuse("files", "an array of { name: string, bytes: Uint8Array }", files);
    }
    const plain = files.map(({ name, bytes }) => ({ name, bytes: bytesAsUtf8(bytes) }));
    const total = plain.reduce((sum, file) => sum + file.bytes.length, 0);
    const reading = guarded(() => new RawReading(files[0]?.name ?? "", total));
    try {
      reading.choose(...checked(choices));
      for (const { name, bytes } of plain) {
        guarded(() => reading.add(name, bytes.length));
        guarded(() => reading.append(bytes));
      }
      return Recording.#finish(reading);
    } finally {
      release(reading);
    }
  }

  /** Like `read`, but a little at a time, so that the page stays alive and the load can be cancelled. It unpacks gzip. */
  static async open(files: File[], { signal, onProgress, ...choices }: OpenOptions = {}): Promise<Recording> {
    loadedExports();
    if (!Array.isArray(files) || !files.every((file) => file instanceof Blob && typeof file.name === "string")) {
      check.refuse("files", "an array of File", files);
    }
    const plain = await Promise.all((await unpacked(files, signal)).map((file) => fileAsUtf8(file, signal)));
    const total = plain.reduce((sum, file) => sum + file.size, 0);
    const reading = guarded(() => new RawReading(files[0]?.name ?? "", total));
    try {
      reading.choose(...checked(choices));
      let fetched = 0;
      for (const file of plain) {
        guarded(() => reading.add(file.name, file.size));
        for (let start = 0; start < file.size; start += CHUNK_BYTES) {
          const chunk = await file
            .slice(start, start + CHUNK_BYTES)
            .arrayBuffer()
            .catch((cause: unknown) => {
              throw new Error(`${file.name}: it could not be opened; it may be a folder, or have been moved`, {
                cause,
              });
            });
          signal?.throwIfAborted();
          guarded(() => reading.append(new Uint8Array(chunk)));
          fetched += chunk.byteLength;
          onProgress?.((FETCH_SHARE * fetched) / total);
        }
      }
      // The parts of a long reading that cannot be divided get tasks of their own.
      const pause = (): unknown => total > CHUNK_BYTES && nextTurn();
      await pause();
      const advance = (): number => guarded(() => reading.advance());
      let turnEnd = performance.now() + TURN_MS;
      for (let share = advance(); share < 1; share = advance()) {
        if (performance.now() < turnEnd) continue;
        onProgress?.(FETCH_SHARE + (1 - FETCH_SHARE) * share);
        await nextTurn();
        signal?.throwIfAborted();
        turnEnd = performance.now() + TURN_MS;
      }
      await pause();
      signal?.throwIfAborted();
      const recording = Recording.#finish(reading);
      for (let channel = 0; channel < Math.min(recording.channels.length, INDEXED_CHANNELS); channel++) {
        await pause();
        guarded(() => rawOf(recording).index(channel));
      }
      await pause();
      if (signal?.aborted) recording.free();
      signal?.throwIfAborted();
      return recording;
    } finally {
      release(reading);
    }
  }

  /** A recording that starts at time 0. NaN is a missing sample. */
  static from(channels: Float32Array[], intervalS: number): Recording {
    return guarded(
      () => new Recording(new RawRecording(check.channels(channels), check.number("intervalS", intervalS))),
    );
  }

  /** A copy of a channel's samples, in its unit. NaN is a missing sample. */
  samples(channel: number): Float32Array {
    return rawOf(this).samples(check.integer("channel", channel, this.channels.length - 1)) as Float32Array;
  }

  /** A channel's peak amplitude at each frequency, over all of it or a stretch. The flat top gives exact heights. */
  spectrum(channel: number, startS?: number, endS?: number, window: "flat-top" | "hann" = "flat-top"): Spectrum {
    const index = check.integer("channel", channel, this.channels.length - 1);
    const whole = this.channels[index] as ChannelInfo;
    const [start, end] = [check.number("startS", startS ?? whole.startS), check.number("endS", endS ?? whole.endS)];
    if (window !== "flat-top" && window !== "hann") check.refuse("window", '"flat-top" or "hann"', window);
    const within = (time: number): number => Math.min(Math.max(time, whole.startS), whole.endS);
    return guarded(() => rawOf(this).spectrum(index, within(start), within(end), window === "hann"));
  }

  /** A copy with the first channel's interval, or every channel's unit, put right. */
  corrected({ intervalS, unit }: Corrections): Recording {
    const interval = intervalS === undefined ? undefined : check.number("intervalS", intervalS);
    return new Recording(
      guarded(() => rawOf(this).corrected(interval, unit === undefined ? undefined : check.text("unit", unit))),
      this.table,
    );
  }

  /** Releases the samples, as soon as no display shows them. */
  free(): void {
    raws.get(this)?.free();
    raws.delete(this);
  }
}
