import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CACHE, expect, ROOT, run, test, write } from "./fixtures.mjs";

const cargo = (folder, ...args) => run(folder, ["cargo", ...args], { CARGO_TARGET_DIR: join(CACHE, "integrations") });

/** The example draws a sine and a square wave on 320 by 240 pixels, at 100 pixels to the unit. */
function expectTraces(svg) {
  const pixels = [...svg.matchAll(/M(\d+) (\d+)h1v1h-1" fill="#(\w+)"/g)].map(([, x, y, rgb]) => [+x, +y, rgb]);
  const span = (...levels) => {
    const [top, bottom] = levels.map((level) => 120 - Math.round(100 * level)).sort((a, b) => a - b);
    return (y) => top <= y && y <= bottom;
  };
  const sine = (x) => Math.sin((x * Math.PI) / 80);
  const square = (x) => ((x + 20) % 80 < 40 ? 0.5 : -0.5);
  const expected = [];
  for (let x = 0; x < 320; x++) {
    const [onSine, onSquare] = [span(sine(x), sine(x + 1)), span(square(x), square(x + 1))];
    for (let y = 0; y < 240; y++) {
      if (onSquare(y) || onSine(y)) expected.push([x, y, onSquare(y) ? "00ffff" : "ffff00"]);
    }
  }
  expect(pixels).toEqual(expected);
}

test("the example streams both traces, column by column", async () => {
  expectTraces(await cargo(ROOT, "run", "--locked", "-p", "flyback-core", "--example", "stream_columns"));
});

test("flyback-core packages, and builds from its package", async () => {
  const command = ["package", "--locked", "--allow-dirty", "-p", "flyback-core"];
  await cargo(ROOT, ...command);
  const files = (await cargo(ROOT, ...command, "--list")).split("\n");
  expect(files).toEqual(expect.arrayContaining(["README.md", "src/lib.rs", "examples/stream_columns.rs"]));
});

test("the last commit works as a git dependency", async ({ folder }) => {
  write(folder, {
    "Cargo.toml": `
      [package]
      name = "consumer"
      edition = "2024"

      [dependencies]
      embedded-graphics = "0.8"
      flyback-core = { git = "${pathToFileURL(ROOT)}" }`,
    "src/main.rs": readFileSync(join(ROOT, "crates/flyback-core/examples/stream_columns.rs"), "utf8"),
  });
  expectTraces(await cargo(folder, "run"));
});
