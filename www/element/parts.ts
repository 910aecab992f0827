// The parts of a record may arrive one after another, in any order.

import { InputError } from "../api/guard.ts";
import { type OpenOptions, Recording } from "../api/recording.ts";

const stemOf = ({ name }: File): string => name.replace(/\.[^.]*$/, "").toLowerCase();

/** A file takes the place of an earlier one of its name. */
export const joined = (earlier: File[], files: File[]): File[] => [
  ...earlier.filter(({ name }) => files.every((file) => file.name !== name)),
  ...files,
];

const lacksParts = (error: unknown): error is InputError =>
  error instanceof InputError && /open (it|them) together with/.test(error.message);

/** Holds files that make no recording by themselves until the rest have come. */
export class Parts {
  #waiting: File[] = [];
  /** They are annotations that name no record. */
  #suitAny = false;

  /** Reads the files with any that were waiting for them, or that they belong to among those `shown`. */
  async open(files: File[], shown: File[], options: OpenOptions): Promise<{ recording: Recording; files: File[] }> {
    const isKin = (file: File): boolean =>
      files.some((other) => stemOf(other).startsWith(stemOf(file)) || stemOf(file).startsWith(stemOf(other)));
    const attempt = async (all: File[]): Promise<{ recording: Recording; files: File[] } | Error> => {
      try {
        const recording = await Recording.open(all, options);
        if (recording.channels.length > 0) return { recording, files: all };
        recording.free();
        return new Error(`${files[0]?.name}: the file holds annotations only; open it together with its recording`);
      } catch (error) {
        if (lacksParts(error)) return error;
        throw error;
      }
    };
    const related = joined(this.#suitAny ? this.#waiting : this.#waiting.filter(isKin), files);
    let outcome = await attempt(related);
    // A header may name a signal file of another name.
    if (outcome instanceof Error && joined(this.#waiting, files).length > related.length) {
      const withAll = await attempt(joined(this.#waiting, files));
      if (!(withAll instanceof Error)) outcome = withAll;
    }
    const suitsAny = outcome instanceof Error && !lacksParts(outcome);
    if (outcome instanceof Error && shown.length > 0 && (suitsAny || shown.some(isKin)))
      outcome = await attempt(joined(shown, files));
    [this.#waiting, this.#suitAny] = outcome instanceof Error ? [joined(this.#waiting, files), suitsAny] : [[], false];
    if (!(outcome instanceof Error)) return outcome;
    outcome.message += ". It will be kept until the rest is opened";
    throw outcome;
  }
}
