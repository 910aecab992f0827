// The two listings that BYTE printed, against writes, states and pictures worked out independently.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Display, init } from "../../dist/package/flyback.js";

await init();
const read = (path) => readFileSync(join(process.env.FLYBACK_REFERENCE, path), "utf8");

function run(text) {
  const dots = new Display("dots");
  dots.loadProgram(text);
  dots.advance(2000);
  const { halted, writes, states, scan } = dots.probes();
  return { halted, writes, states, scan, picture: [...dots.picture().data] };
}

const squares = (parity) =>
  Array.from({ length: 4096 }, (_, at) => Number((((at % 64) >> 4) + (at >> 10)) % 2 === parity));
const CLEAR = { halted: 1, writes: 4352, states: 135_040, scan: 0, picture: Array(4096).fill(0) };
const CHECKERBOARD = { halted: 1, writes: 4100, states: 244_380, scan: 1, picture: squares(0) };

test("clear", () => assert.deepEqual(run(read("programs/clear.lst")), CLEAR));

test("checkerboard", () => assert.deepEqual(run(read("programs/checkerboard.lst")), CHECKERBOARD));

test("the checkerboard's complement", () => {
  assert.deepEqual(run(read("programs/checkerboard.lst").replace("00/220 = 000", "00/220 = 001")).picture, squares(1));
});

test("both, as pasted from the article", () => {
  const article = read("sources/dots-byte-1975.txt");
  assert.deepEqual(
    run(article.slice(article.indexOf("Fig. 9. Listing"), article.indexOf("Adjusting the frequency"))),
    CLEAR,
  );
  assert.deepEqual(run(article.slice(article.indexOf("The set Z with increment instructions"))), CHECKERBOARD);
});
