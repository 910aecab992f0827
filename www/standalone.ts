// The classic script, with the wasm inside it.

import wasm from "../build/wasm/flyback.wasm";
import * as api from "./api/index.ts";
import { setDefaultSource } from "./api/wasm.ts";
import { defineElement } from "./element/element.ts";

setDefaultSource(() => Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)));
// A second copy must not replace the classes that the first one's elements use.
(globalThis as { Flyback?: typeof api }).Flyback ??= api;
defineElement();
