import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const sources = readdirSync("crates", { recursive: true }).filter((path) => /\/tests\/.*\.rs$/.test(path));
const tests = new Set(
  sources.flatMap((path) =>
    [...readFileSync(`crates/${path}`, "utf8").matchAll(/#\[test\]\s+fn (\w+)/g)].map(([, name]) => name),
  ),
);
const rows = readFileSync("docs/conformance.md", "utf8")
  .split("\n")
  .filter((line) => line.startsWith("| "))
  .map((line) => line.split("|").slice(1, -1));
const named = (row) => [...row.at(-1).matchAll(/`([^`]+)`/g)].map(([, name]) => name);

test("the conformance page names only tests that exist", () => {
  const names = rows.flatMap(named);
  assert.ok(names.length > 60);
  assert.deepEqual(
    names.filter((name) => !tests.has(name)),
    [],
  );
});

test("whatever it calls modelled has a test", () => {
  const modelled = rows.filter((row) => row.length === 3 && /^ (Yes|Ours|Partly)/.test(row[1]));
  assert.ok(modelled.length > 50);
  assert.deepEqual(
    modelled.filter((row) => named(row).length === 0),
    [],
  );
});
