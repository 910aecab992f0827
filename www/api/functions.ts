import { LONGEST_HEADER, RECORDER, STARBURST } from "../../build/generated/facts.ts";
import * as raw from "../../build/wasm/flyback_wasm.js";
import * as check from "./arguments.ts";
import { guarded } from "./guard.ts";
import type { GlyphMove } from "./types.ts";

/** The starburst font's 15 segment bits for a character: A0 to A7, then B0 to B6. */
export function glyph(character: string): number {
  return guarded(() => {
    if ([...check.text("character", character)].length !== 1) check.refuse("character", "one character", character);
    return raw.glyph(character.replace(/\p{Cs}/u, "\ufffd"));
  });
}

/** The beam's 22 moves, lit and dark, as the starburst board draws these segment bits. */
export function traceGlyph(segments: number): GlyphMove[] {
  return guarded(() => raw.trace_glyph(check.integer("segments", segments, 2 ** STARBURST.segments - 1)));
}

/** The `segments + 1` words that the recorder's adders hand its comparator. */
export function interpolate(from: number, to: number, segments: number): Uint16Array {
  return guarded(() => {
    const allowed = Array.from({ length: RECORDER.mostFractionBits + 1 }, (_, bits) => 2 ** bits);
    const fraction = allowed.indexOf(segments);
    if (fraction < 0) check.refuse("segments", `${allowed.slice(0, -1).join(", ")} or ${allowed.at(-1)}`, segments);
    const highest = RECORDER.levels - 1;
    return raw.interpolate(check.integer("from", from, highest), check.integer("to", to, highest), fraction);
  });
}

/** @internal */
export function isWebPage(bytes: Uint8Array): boolean {
  return guarded(() => raw.is_web_page(bytes));
}

/** The names of the files that must be opened with this one: a WFDB header's signal files. */
export function companions(bytes: Uint8Array): string[] {
  return guarded(() => {
    if (!check.isTyped(bytes, "Uint8Array")) check.refuse("bytes", "a Uint8Array", bytes);
    return bytes.length > LONGEST_HEADER ? [] : raw.companions(bytes);
  });
}

/** @internal Whether a file that begins so holds WFDB annotations. */
export function isAnnotationFile(name: string, head: Uint8Array): boolean {
  return guarded(() => raw.is_annotation_file(name, head));
}
