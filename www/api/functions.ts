import * as raw from "../../build/wasm/flyback_wasm.js";
import * as check from "./arguments.ts";
import type { GlyphMove } from "./types.ts";
import { requireLoaded } from "./wasm.ts";

const LONGEST_HEADER = 1 << 20;

/** The starburst font's 15 segment bits for a character: A0 to A7, then B0 to B6. */
export function glyph(character: string): number {
  requireLoaded();
  if ([...check.text("character", character)].length !== 1) check.refuse("character", "one character", character);
  return raw.glyph(character.replace(/\p{Cs}/u, "\ufffd"));
}

/** The beam's 22 moves, lit and dark, as the starburst board draws these segment bits. */
export function traceGlyph(segments: number): GlyphMove[] {
  requireLoaded();
  return raw.trace_glyph(check.integer("segments", segments, 0x7fff));
}

/** The `segments + 1` words that the recorder's adders hand its comparator. */
export function interpolate(from: number, to: number, segments: number): Uint16Array {
  requireLoaded();
  const fraction = [1, 2, 4, 8, 16].indexOf(segments);
  if (fraction < 0) check.refuse("segments", "1, 2, 4, 8 or 16", segments);
  return Uint16Array.from(raw.interpolate(check.integer("from", from, 1023), check.integer("to", to, 1023), fraction));
}

/** The names of the files that must be opened with this one: a WFDB header's signal files. */
export function companions(bytes: Uint8Array): string[] {
  requireLoaded();
  if (!check.isTyped(bytes, "Uint8Array")) check.refuse("bytes", "a Uint8Array", bytes);
  return bytes.length > LONGEST_HEADER ? [] : raw.companions(bytes);
}
