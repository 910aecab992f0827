import { initSync } from "../../build/wasm/flyback_wasm.js";

/** Where the module comes from: an address, or its bytes. */
export type WasmSource = URL | BufferSource;

/** The smallest module that uses a SIMD instruction: one function, `i32.const 0; i8x16.splat`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

/** @internal */
interface Exports {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global;
}

let defaultSource: () => WasmSource;
let loading: Promise<void> | undefined;
let exports: Exports | undefined;

/** Each bundle says where its own wasm is. */
export function setDefaultSource(source: () => WasmSource): void {
  defaultSource = source;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Fetches `url`, and turns each way of failing into a sentence. */
export async function download(url: URL, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal: signal ?? null }).catch((error: unknown) => {
    signal?.throwIfAborted();
    const cause =
      url.protocol === "file:"
        ? "browsers do not let pages read files from disk; serve the page, or put the data inline"
        : "the network, CORS or the page's Content-Security-Policy stopped the request";
    throw new Error(`${url} could not be fetched: ${cause}`, { cause: error });
  });
  if (!response.ok) throw new Error(`${url} could not be fetched: the server answered ${response.status}`);
  return response;
}

async function bytesOf(source: WasmSource | string): Promise<BufferSource> {
  if (typeof source !== "string" && !(source instanceof URL)) return source;
  const url = new URL(source, globalThis.document?.baseURI);
  if (url.protocol === "file:" && "process" in globalThis) {
    // Spelled so that bundlers for the browser do not go looking for it.
    const files = ["node", "fs/promises"].join(":");
    return (await import(/* webpackIgnore: true */ /* @vite-ignore */ files)).readFile(url);
  }
  // Streaming compilation would insist on a MIME type that many hosts get wrong.
  return (await download(url)).arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${url} could not be fetched: the connection was cut`, { cause });
  });
}

async function load(source: WasmSource | undefined): Promise<void> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    throw new Error("Flyback needs WebAssembly with SIMD, which this browser lacks or has switched off");
  }
  const module = await WebAssembly.compile(await bytesOf(source ?? defaultSource())).catch((error: unknown) => {
    const forbidden = /CSP|Content.Security|unsafe-eval/i.test(messageOf(error));
    const cause = forbidden
      ? "the page's Content-Security-Policy needs 'wasm-unsafe-eval' in script-src"
      : messageOf(error);
    throw new Error(`Flyback's WebAssembly could not be compiled: ${cause}`, { cause: error });
  });
  exports = initSync({ module }) as unknown as Exports;
}

/** Loads the WebAssembly module. Any number of calls share one load; a failed one may be tried again. */
export function init(wasm?: WasmSource): Promise<void> {
  loading ??= load(wasm).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** @internal */
export function loadedExports(): Exports {
  if (!exports) throw new Error("Flyback is not loaded yet: await init() first");
  return exports;
}

/** The size of the module's memory, which all displays and recordings share and which never shrinks. */
export function memoryBytes(): number {
  return exports?.memory.buffer.byteLength ?? 0;
}
