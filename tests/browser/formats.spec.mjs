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

test("gzip members that follow one another are joined", async ({ embed }) => {
  const text = Buffer.from(sineCsv());
  const members = [text.subarray(0, 700), "", text.subarray(700, 5000), text.subarray(5000)].map((part) =>
    gzipSync(part),
  );
  const scope = await embed(tag("scope", 'src="a.csv.gz"'), { files: { "a.csv.gz": Buffer.concat(members) } });
  expect(await channels(scope)).toEqual([["Probe", 1000, 0.001]]);
  // Stored without packing, this member shows a header in its middle. Only the reader, by the unpacked name, refuses it.
  const remark = Buffer.concat([Buffer.from("# "), members[1].subarray(0, 10), Buffer.from("\n")]);
  const inner = gzipSync(Buffer.concat([Buffer.from("RIFF"), remark]), { level: 0 });
  await drop(scope, { "odd.gz": Buffer.concat([inner, members[0]]) });
  await expect(scope.getByRole("alert")).toContainText(/^odd: /);
  await drop(scope, { "cut.gz": Buffer.concat(members).subarray(0, -9) });
  await expect(scope.getByRole("alert")).toContainText("cut.gz: this gzip archive is damaged");
  const half = gzipSync(Buffer.alloc(257 << 20), { level: 1 });
  await drop(scope, { "huge.gz": Buffer.concat([half, half]) });
  await expect(scope.getByRole("alert")).toContainText("huge.gz: unpacked, it is over the limit");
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

// The bytes are from Python's codecs: shift_jis, gbk, big5, euc_kr, cp1251 and cp1252.
const HEADINGS = [
  ["時間 (ms),電圧 (V),ポンプ表 (A)", "8e9e8ad420286d73292c936488b3202856292c837c83938376955c20284129"],
  ["时间 (ms),电压 (V),泵 (A)", "cab1bce420286d73292cb5e7d1b9202856292cb1c320284129"],
  ["時間 (ms),電壓 (V),泵 (A)", "aec9b6a120286d73292cb971c0a3202856292caca620284129"],
  ["시간 (ms),전압 (V),펌프 (A)", "bdc3b0a320286d73292cc0fcbed0202856292cc6dfc7c120284129"],
  ["Время (ms),Напряжение (V),Насос (A)", "c2f0e5ecff20286d73292ccde0eff0ffe6e5ede8e5202856292ccde0f1eef120284129"],
  ["Zeit (ms),Größe (V),Öl (A)", "5a65697420286d73292c4772f6df65202856292cd66c20284129"],
];

test("a table in a national code page keeps its names, read at once or in slices", async ({ embed, page }) => {
  await embed(tag("scope"));
  for (const [heading, hex] of HEADINGS) {
    const bytes = [...Buffer.from(hex, "hex"), ...Buffer.from("\r\n0,1.5,4\r\n2,2.5,3\r\n4,0.5,7\r\n")];
    const readings = await page.evaluate(async (list) => {
      const [{ Recording }, bytes] = [await import("./package/flyback.js"), new Uint8Array(list)];
      return [Recording.read([{ name: "a.csv", bytes }]), await Recording.open([new File([bytes], "a.csv")])].map(
        ({ channels }) => [channels.map(({ name, unit }) => `${name} (${unit})`), channels[0].intervalS],
      );
    }, bytes);
    const expected = [heading.split(",").slice(1), 0.002];
    expect(readings).toEqual([expected, expected]);
  }
});
