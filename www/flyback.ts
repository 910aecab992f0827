// The ES module.

import { setDefaultSource } from "./api/wasm.ts";
import { defineElement } from "./element/element.ts";

export * from "./api/index.ts";
export type { FlybackDisplayElement } from "./element/element.ts";

// Bundlers recognise this spelling and ship the file.
setDefaultSource(() => new URL("./flyback.wasm", import.meta.url));
defineElement();
