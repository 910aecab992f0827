import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

const packaged = (name) => readFileSync(new URL(`../dist/package/${name}`, import.meta.url));

test("the module and its wasm are at most 750 kB gzipped", () => {
  const [script, wasm] = ["flyback.js", "flyback.wasm"].map((name) => gzipSync(packaged(name), { level: 9 }).length);
  assert.ok(script + wasm <= 750_000, `${script} + ${wasm} bytes; see "Size" in docs/performance.md`);
});

test("the wasm names its source files, but not the folders of whoever built it", () => {
  const wasm = packaged("flyback.wasm").toString("latin1");
  assert.match(wasm, /crates\/flyback-displays\/src\/[\w/]+\.rs/);
  for (const folder of [process.cwd(), `${homedir()}/.`]) assert.ok(!wasm.includes(folder), folder);
});
