// Writes what Rust knows as TypeScript: the types that cross the boundary, and facts about the machines.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const OUT = "build/generated";

/**
 * The plain types, without the raw classes, which the package keeps to itself.
 * @param {string} declarations
 */
function plainTypes(declarations) {
  const found = declarations.match(/^(?:\/\*\*\n(?: \*.*\n)+)?export (?:interface [\s\S]*?^\}|type .*)/gm) ?? [];
  return found.filter((text) => !/export \w+ (Sync)?Init/.test(text)).join("\n\n");
}

/** @param {{ machines: Record<string, { frame: object, probes: string[], controls: Record<string, string> }>, constants: object }} facts */
function constants({ machines, constants }) {
  const frames = Object.fromEntries(Object.entries(machines).map(([name, { frame }]) => [name, frame]));
  const controls = Object.assign({}, ...Object.values(machines).map(({ controls }) => controls));
  const values = Object.entries({ ...constants, FRAMES: frames, CONTROL_TYPES: controls }).map(
    ([name, value]) => `export const ${name} = ${JSON.stringify(value)} as const;`,
  );
  const probes = Object.entries(machines).map(([name, { probes }]) => `  ${name}: "${probes.join('" | "')}";`);
  return [...values, "export interface ProbeNames {", ...probes, "}"].join("\n");
}

/** @param {string} glue The folder with wasm-bindgen's output. */
export async function generate(glue) {
  const module = await import(pathToFileURL(resolve(glue, "flyback_wasm.js")).href);
  module.initSync({ module: readFileSync(join(glue, "flyback.wasm")) });
  mkdirSync(OUT, { recursive: true });
  writeFileSync(join(OUT, "types.ts"), `${plainTypes(readFileSync(join(glue, "flyback_wasm.d.ts"), "utf8"))}\n`);
  writeFileSync(join(OUT, "facts.ts"), `${constants(JSON.parse(module.facts()))}\n`);
}
