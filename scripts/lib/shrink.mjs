// Runs wasm-opt for the smallest gzipped module, which is not the smallest file.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext"].map((name) => `--enable-${name}`);
const PASSES = ["-Oz", "--flatten", "--rereloop", "-Oz", "-Oz", "--strip-producers", "--strip-target-features"];
/** Each of these saves bytes by removing repetition that gzip would have removed for less. */
const LEFT_OUT = [
  "--one-caller-inline-max-function-size=0",
  "--skip-pass=merge-similar-functions",
  "--skip-pass=memory-packing",
  "--skip-pass=local-cse",
];

/** Rewrites the module, and the wasm-bindgen script that names its imports and exports. */
export function shrink(wasm, glue) {
  // The lowest addresses are the far end of the stack.
  const flags = [
    ...FEATURES,
    ...PASSES,
    ...LEFT_OUT,
    "--low-memory-unused",
    "--minify-imports-and-exports-and-modules",
  ];
  const { imports, exports } = JSON.parse(execFileSync("wasm-opt", [wasm, "-o", wasm, ...flags], { encoding: "utf8" }));
  const shortNames = (rows) => new Map(rows.map((row) => row.slice(-2)));
  const [imported, exported] = [shortNames(imports), shortNames(exports)];
  const [{ module }] = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(wasm)));
  const script = readFileSync(glue, "utf8")
    .replace(/\bwasm\.(\w+)/g, (whole, name) => (exported.has(name) ? `wasm.${exported.get(name)}` : whole))
    .replace(/\b__wb\w+(?=: function)/g, (name) => imported.get(name) ?? name)
    .replace(`"${imports[0][0]}":`, `"${module}":`);
  writeFileSync(glue, script);
}
