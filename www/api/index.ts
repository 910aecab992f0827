export type { Choices } from "./choices.ts";
export { Display } from "./display.ts";
export { companions, glyph, interpolate, traceGlyph } from "./functions.ts";
export { InputError, PanicError } from "./guard.ts";
export { type Corrections, type OpenOptions, Recording } from "./recording.ts";
export type * from "./types.ts";
export { toVcd } from "./vcd.ts";
export { init, memoryBytes } from "./wasm.ts";
