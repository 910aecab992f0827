import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "./fixtures.mjs";
import { expectFramesInNode, expectTypes, installPacked } from "./packages.mjs";

test.beforeAll(({ folder }) => installPacked(folder));

test("the packed package renders every display in Node", ({ folder }) => expectFramesInNode(folder));

test("it type-checks for Node", ({ folder }) => expectTypes(folder, { module: "nodenext" }));

test("it type-checks without the DOM's library", ({ folder }) =>
  expectTypes(folder, { module: "nodenext", lib: ["es2022"] }));

test("it type-checks for a bundler", ({ folder }) =>
  expectTypes(folder, { module: "preserve", moduleResolution: "bundler" }));

test("it exports the standalone script and the wasm", ({ folder }) => {
  const { resolve } = createRequire(join(folder, "package.json"));
  for (const name of ["flyback.standalone.js", "flyback.wasm"])
    expect(statSync(resolve(`flyback/${name}`)).size, name).toBeGreaterThan(50_000);
});
