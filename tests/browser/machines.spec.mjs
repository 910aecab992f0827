import { drop, expect, get, litPixels, locate, probe, test } from "./fixtures.mjs";

const withPanel = (type) => `<flyback-display type="${type}" controls></flyback-display>`;
const stored = (element) => element.evaluate(({ display }) => display.picture().data.reduce((sum, bit) => sum + bit));

test("the editor runs a program, and an error keeps both it and the text", async ({ embed }) => {
  const dots = await embed(withPanel("dots"));
  const editor = dots.getByLabel("Program", { exact: true });
  await editor.fill("LBI 7\nloop: JMP loop");
  await dots.getByRole("button", { name: "Run" }).click();
  await expect.poll(() => probe(dots, "b")).toBe(7);
  await editor.fill("LBI 8\nJMP lop");
  await editor.press("Control+Enter");
  await expect(dots.getByText("line 2: “lop” is not defined")).toBeVisible();
  expect([await probe(dots, "b"), await probe(dots, "halted")]).toEqual([7, 0]);
  await dots.getByLabel("Example").selectOption("Clear");
  await expect.poll(() => probe(dots, "halted")).toBe(1);
  await dots.getByLabel("Example").selectOption("Your program");
  await expect(editor).toHaveValue("LBI 8\nJMP lop");
});

test("a dropped program may be in UTF-16", async ({ embed }) => {
  const dots = await embed(withPanel("dots"));
  await drop(dots, { "seven.lst": Buffer.from("\ufeff00/000 = 016\r\n00/001 = 007\r\n", "utf16le") });
  await expect.poll(() => probe(dots, "b")).toBe(7);
});

test("the switches send one word, and the pointer shows what it sends", async ({ embed, page }) => {
  const dots = await embed(withPanel("dots"));
  await dots.getByText("Toggle switches").click();
  await dots.getByLabel("Bit 7").click();
  await dots.getByLabel("Bit 2").click();
  await dots.getByRole("button", { name: "Send the word" }).click();
  expect(await probe(dots, "word")).toBe(5);
  await page.mouse.click(...(await locate(dots, 36 + 8 * 20, 36 + 8 * 30)));
  await expect(dots.locator(".readings")).toContainText("STX 5, TSF, STX 20, STY 30, ZON, TSN");
});

test("typing on the starburst adds to its text", async ({ embed, page }) => {
  const starburst = await embed('<flyback-display type="starburst" text="I" controls></flyback-display>');
  await expect.poll(() => litPixels(starburst)).toBeGreaterThan(300);
  await starburst.locator("canvas").click();
  await page.keyboard.type("BM <b>");
  await expect(starburst.locator("textarea#text")).toHaveValue("IBM <b>");
});

test("the glyph explorer toggles bits and shows dark moves", async ({ embed }) => {
  const starburst = await embed(withPanel("starburst"));
  await starburst.getByLabel("Character").fill("-");
  await starburst.getByRole("button", { name: "A2" }).click();
  await expect(starburst.locator(".glyph .lit")).toHaveCount(4);
  await expect(starburst.locator(".glyph .dark")).toHaveCount(4);
  await expect(starburst.getByText("A = 04, B = E0")).toBeVisible();
});

test("the plasma cursor follows pointer and keys, and harms nothing", async ({ embed, page }) => {
  const plasma = await embed(withPanel("plasma"));
  const before = await stored(plasma);
  await page.mouse.click(...(await locate(plasma, 201, 401)));
  await page.keyboard.press("ArrowDown");
  expect(
    Math.abs((await get(plasma, "cursor-x")) - 100) + Math.abs((await get(plasma, "cursor-y")) - 204),
  ).toBeLessThan(3);
  expect(await stored(plasma)).toBe(before);
  await plasma.getByRole("button", { name: "Bulk erase" }).click();
  await expect.poll(() => stored(plasma)).toBe(0);
  await plasma.getByLabel("Text to write").fill("HI");
  await plasma.getByRole("button", { name: "Write", exact: true }).click();
  await expect.poll(() => stored(plasma)).toBeGreaterThan(40);
  await expect(plasma.locator(".waveforms .light")).toHaveCount(2);
});
