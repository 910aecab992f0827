// Small programs in other assemblers' forms, against the bytes that those assemblers give.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Display, init } from "../../dist/package/flyback.js";

await init();
const folder = join(process.env.FLYBACK_REFERENCE, "faults/programs");
const listing = join(folder, "expected.json");

for (const { file, memory, dialect = "auto" } of existsSync(listing) ? JSON.parse(readFileSync(listing, "utf8")) : [])
  test(file, () => {
    const [dots, wanted] = [new Display("dots"), Buffer.alloc(1 << 14)];
    dots.set("dialect", dialect);
    dots.loadProgram(readFileSync(join(folder, file)));
    for (const [address, bytes] of Object.entries(memory)) wanted.write(bytes, Number(address), "hex");
    assert.ok(wanted.equals(dots.memory()), Buffer.from(dots.memory().subarray(0, 16)).toString("hex"));
  });
