// The classic script, with the wasm inside it.

import wasm from "../build/wasm/flyback.wasm";
import * as api from "./api/index.ts";
import { setDefaultSource } from "./api/wasm.ts";
import { defineElement } from "./element/element.ts";
import { setWorkletAddress } from "./machines/scope/tap.ts";

setDefaultSource(() => Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)));
// The build puts the worklet in this same file, behind a test of where it is running.
const { src } = (globalThis.document?.currentScript ?? {}) as { src?: string };
if (src) setWorkletAddress(() => new URL(src));
// A second copy must not replace the classes that the first one's elements use.
(globalThis as { Flyback?: typeof api }).Flyback ??= api;
defineElement();
