// Files that need more than the reader: gzip, a record's segments, and what the user chooses.

import { gzipSync } from "node:zlib";
import { accessibilityProblems, drop, expect, sineCsv, tag, test } from "./fixtures.mjs";

const channels = (element) =>
  element.evaluate(({ display }) => display.channels().map(({ name, length, intervalS }) => [name, length, intervalS]));

test("a gzipped file is unpacked, up to the limit", async ({ embed }) => {
  const packed = gzipSync(sineCsv());
  const scope = await embed(tag("scope", 'src="a.csv.gz"'), { files: { "a.csv.gz": packed } });
  expect(await channels(scope)).toEqual([["Probe", 1000, 0.001]]);
  await drop(scope, { "cut.gz": packed.subarray(0, 500) });
  await expect(scope.getByRole("alert")).toContainText("cut.gz: this gzip archive is damaged");
  await drop(scope, { "huge.gz": gzipSync(Buffer.alloc(513 << 20), { level: 1 }) });
  await expect(scope.getByRole("alert")).toContainText("huge.gz: unpacked, it is over the limit of 512 MiB");
  expect(await channels(scope)).toEqual([["Probe", 1000, 0.001]]);
});

test("a header brings its segments, and they bring their signals", async ({ embed }) => {
  const segment = (name) => ({
    [`${name}.hea`]: `${name} 1 100 2\n${name}.dat 16 1 16 0 0 0 0 II\n`,
    [`${name}.dat`]: Buffer.alloc(4),
  });
  const files = { "r.hea": "r/3 1 100 9\na 2\n~ 5\nb 2\n", ...segment("a"), ...segment("b") };
  const recorder = await embed(tag("recorder", 'src="r.hea"'), { files });
  expect(await channels(recorder)).toEqual([["II", 9, 0.01]]);
});

test("the separator and the time column are chosen beside the picture, and go into embed code", async ({
  embed,
  page,
}) => {
  const files = { "p.csv": "7,25\n3,50\n5,75\n" };
  const scope = await embed(tag("scope", 'src="p.csv" controls'), { files });
  await expect(scope.getByText("read as one number with a decimal comma")).toBeVisible();
  await scope.getByRole("combobox", { name: "Separator" }).selectOption("comma");
  await expect.poll(() => channels(scope)).toHaveLength(2);
  await scope.getByRole("combobox", { name: "Time column" }).selectOption("column 2");
  await expect.poll(() => channels(scope)).toEqual([["", 3, 25]]);
  expect(await accessibilityProblems(page)).toEqual([]);
  const code = await scope.evaluate((element) => element.embedCode());
  expect(code).toContain('separator="comma" time-column="2"');
  await scope.evaluate((element) => element.restore(element.describe()));
  expect(await channels(scope)).toEqual([["", 3, 25]]);
  expect(await channels(await embed(code, { files }))).toEqual([["", 3, 25]]);
});
