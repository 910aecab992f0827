// The ES module.

import { setDefaultSource } from "./api/wasm.ts";
import { defineElement } from "./element/element.ts";
import { setWorkletAddress } from "./machines/scope/tap.ts";

export * from "./api/index.ts";
export type { Description, Held } from "./element/description.ts";
export type { FlybackDisplayElement } from "./element/element.ts";
export type { FlybackDisplayAttributes } from "./element/properties.ts";

// Bundlers recognise this spelling and ship the files.
setDefaultSource(() => new URL("./flyback.wasm", import.meta.url));
setWorkletAddress(() => new URL("./flyback.worklet.js", import.meta.url));
defineElement();
