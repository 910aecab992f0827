import * as raw from "../../build/wasm/flyback_wasm.js";
import * as check from "./arguments.ts";
import type { GlyphMove } from "./types.ts";
import { requireLoaded } from "./wasm.ts";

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
