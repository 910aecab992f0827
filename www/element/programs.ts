// Loads the files of a program side by side.

import type { Display } from "../api/display.ts";
import { InputError } from "../api/guard.ts";
import { blame, sideBySide, sourceOf } from "../api/images.ts";
import { messageOf } from "../api/wasm.ts";
import { parseEntry } from "../ui/numbers.ts";

export interface ProgramFile {
  name: string;
  bytes: Uint8Array;
  /** The fragment of its address, which says where a raw image goes. */
  fragment: string | undefined;
}

/** As in `rom.bin#0x3800` or `rom@0x3800.bin`. */
const placeOf = ({ name, fragment }: ProgramFile): number | undefined =>
  parseEntry(fragment || (/@(0x[\da-f]+|\d+)\.\w+$/i.exec(name)?.[1] ?? null));

/** A raw image that names no place goes to `entry`. With `add`, what is loaded stays. */
export function loadFiles(display: Display, files: ProgramFile[], entry: number | undefined, add: boolean): void {
  const named = (name: string | undefined, cause: unknown): InputError =>
    new InputError(`${name}: ${messageOf(cause)}`, cause instanceof InputError ? cause.line : undefined, { cause });
  const texts = files.map((file) => {
    try {
      return sourceOf(file.bytes, placeOf(file) ?? entry);
    } catch (cause) {
      throw named(file.name, cause);
    }
  });
  try {
    if (add) display.addProgram(sideBySide(texts));
    else display.loadProgram(sideBySide(texts), entry);
  } catch (cause) {
    const [index, error] = cause instanceof InputError ? blame(texts, cause) : [0, cause];
    throw named(files[index]?.name, error);
  }
}
