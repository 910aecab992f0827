import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

const packaged = (name) => readFileSync(new URL(`../dist/package/${name}`, import.meta.url));

test("the module and its wasm are at most 180 kB gzipped", () => {
  const [script, wasm] = ["flyback.js", "flyback.wasm"].map((name) => gzipSync(packaged(name), { level: 9 }).length);
  assert.ok(script + wasm <= 180_000, `${script} + ${wasm} bytes; see "Size" in docs/performance.md`);
});

test("the wasm names no source file", () => {
  assert.doesNotMatch(packaged("flyback.wasm").toString("latin1"), /src\/[\w/]+\.rs/);
});
