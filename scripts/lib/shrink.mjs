// Runs wasm-opt for the smallest gzipped module, which is not the smallest file.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { withNamesInOrder } from "./order-functions.mjs";

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
const OPTIMISE = [
  // Nearly as small as -Oz, which slows the scope's painting by a tenth.
  ...["--ssa-nomerge", "-O2", "--flatten", "--rereloop", "-O2"],
  ...["--optimize-added-constants-propagate", "--precompute-propagate", "--code-folding", "-O2", "--strip-producers"],
  // The lowest addresses are the far end of the stack.
  "--low-memory-unused",
  // Each of these would save bytes by removing repetition that gzip removes for less.
  "--one-caller-inline-max-function-size=0",
  "--skip-pass=merge-similar-functions",
  "--skip-pass=memory-packing",
  "--skip-pass=local-cse",
];
const FINISH = ["--reorder-functions-by-name", "--minify-imports-and-exports-and-modules", "--strip-target-features"];

/**
 * @param {string} wasm
 * @param {string[]} passes
 */
function wasmOpt(wasm, passes) {
  const features = FEATURES.map((name) => `--enable-${name}`);
  return execFileSync("wasm-opt", [wasm, "-o", wasm, ...features, ...passes], { encoding: "utf8" });
}

/**
 * @param {string} script
 * @param {{ imports: string[][], exports: string[][] }} renamed Rows that end with an old name and its new one.
 * @param {string} module
 */
function withShortNames(script, { imports, exports }, module) {
  const [imported, exported] = [imports, exports].map((rows) => new Map(rows.map((row) => [row.at(-2), row.at(-1)])));
  return script
    .replace(/\bwasm\.(\w+)/g, (whole, name) => (exported.has(name) ? `wasm.${exported.get(name)}` : whole))
    .replace(/\b__wb\w+(?=: function)/g, (name) => imported.get(name) ?? name)
    .replace(`"${imports[0][0]}":`, `"${module}":`);
}

/**
 * Rewrites the module, and the wasm-bindgen script that names its imports and exports.
 * @param {string} wasm
 * @param {string} glue
 */
export function shrink(wasm, glue) {
  wasmOpt(wasm, OPTIMISE);
  writeFileSync(wasm, withNamesInOrder(readFileSync(wasm)));
  const renamed = JSON.parse(wasmOpt(wasm, FINISH));
  const [{ module }] = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(wasm)));
  writeFileSync(glue, withShortNames(readFileSync(glue, "utf8"), renamed, module));
}
