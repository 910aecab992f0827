// Writing and stepping a program.

import { readFileSync } from "node:fs";
import { accessibilityProblems, drop, expect, probe, reading, tag, test } from "./fixtures.mjs";

test.use({ viewport: { width: 1400, height: 900 } });

const PROGRAM = "top: LBI 5\n; count\nmore: INB\n  JMP more";
const line = (element, number) => element.locator(`.margin [data-line="${number}"]`);

test("source, screen and registers are in view together, and the margin follows the program", async ({
  machine,
  page,
}) => {
  const dots = await machine("dots");
  await dots.getByLabel("Program", { exact: true }).fill(PROGRAM);
  await dots.getByRole("button", { name: "Run", exact: true }).click();
  await expect(line(dots, 4)).toHaveText("400/003104 002 000");
  await line(dots, 2).click();
  await expect(dots.getByLabel("Breakpoints")).toHaveValue("more");
  await expect(line(dots, 3)).toHaveClass(/stop present/);
  await page.evaluate(() => document.querySelector("#dots-panel").scrollIntoView());
  for (const part of ["canvas", ".editor", ".processor"])
    await expect(dots.locator(part).first()).toBeInViewport({ ratio: 0.99 });
  await dots.getByRole("button", { name: "Forward one instruction" }).click();
  await expect(line(dots, 4)).toHaveClass(/present/);
  await dots.getByLabel("Later mnemonics").check();
  await expect(dots.locator(".listing button").nth(0)).toHaveText(/JMP more$/);
  await dots.getByText("Memory", { exact: true }).first().click();
  await dots.getByLabel("Label or address").fill("more");
  await expect(dots.locator(".dump")).toContainText("00/000 016 005▸010 104");
  expect(await accessibilityProblems(page)).toEqual([]);
  await dots.getByRole("button", { name: "Inspect" }).click();
  await expect(dots.locator(".panel .editor")).toBeVisible();
});

for (const type of ["dots", "starburst"])
  test(`what a program prints on ${type} stands under Run, and does not move it`, async ({ embed }) => {
    const element = await embed(tag(type, "controls", "again: JMP again"));
    const [editor, run] = [
      element.getByLabel("Program", { exact: true }),
      element.getByRole("button", { name: "Run", exact: true }),
    ];
    if (!(await editor.isVisible())) await element.locator("summary", { hasText: "Program" }).click();
    await editor.fill("LAI 'A'\nOUT 12\nHLT");
    await run.scrollIntoViewIfNeeded();
    const before = await run.boundingBox();
    await run.click();
    const printed = element.getByRole("log", { name: "Port 12" });
    await expect(printed).toHaveText("A");
    await expect(reading(element, "Unconnected")).toContainText("port 12");
    await expect(element.locator(".alarm")).toContainText("What port 12 has printed");
    expect(await run.boundingBox()).toEqual(before);
    expect((await printed.boundingBox()).y).toBeGreaterThan(before.y);
  });

test("editing an example sets the user's own program aside, also over a reload", async ({ machine, page }) => {
  const dots = await machine("dots");
  const [editor, menu] = [dots.getByLabel("Program", { exact: true }), dots.getByLabel("Example")];
  await editor.fill("; mine\nHLT");
  await menu.selectOption("Lines");
  await editor.press("x");
  const edited = await editor.inputValue();
  await page.reload();
  await expect(editor).toHaveValue(edited);
  await menu.selectOption("1: ; mine");
  await expect(editor).toHaveValue("; mine\nHLT");
  await page.reload();
  await expect(editor).toHaveValue("; mine\nHLT");
  await expect(menu.locator("optgroup option")).toHaveCount(1);
  await menu.selectOption({ index: (await menu.locator("option").count()) - 1 });
  await expect(editor).toHaveValue(edited);
});

test("a breakpoint stays on its line through edits, and F9 leaves the caret in the source", async ({ machine }) => {
  const dots = await machine("dots");
  const editor = dots.getByLabel("Program", { exact: true });
  const run = (text) => editor.fill(text).then(() => editor.press("Control+Enter"));
  await editor.fill("LAI 1\nINB\nINB\nHLT");
  await line(dots, 3).click();
  await expect(dots.getByText("Run this text first")).toBeVisible();
  await editor.press("Control+Enter");
  await editor.evaluate((area) => area.setSelectionRange(11, 11));
  await editor.press("F9");
  await expect(editor).toBeFocused();
  // LCI and LAI take two bytes each, and INB one.
  for (const [text, address, number] of [
    ["LCI 1\nLAI 1\nINB\nINB\nHLT", 5, 4],
    ["LCI 2\nLCI 3\nLAI 1\nINB\nINB\nINC\nHLT", 7, 5],
    ["LCI 2\nLCI 3\nINA0: LAI 1\nINB\nDCB\nINC\nHLT", 7, 5],
  ]) {
    await run(text);
    await expect(line(dots, number)).toHaveClass(/stop present/);
    expect(await probe(dots, "pc")).toBe(address);
  }
  await run("HLT");
  await expect(dots.getByRole("textbox", { name: "Breakpoints" })).toHaveValue("");
});

for (const type of ["dots", "starburst"])
  test(`on ${type}, a breakpoint stops the first instruction, and the inspector has the output`, async ({
    machine,
  }) => {
    const element = await machine(type);
    await element.locator('[part~="inspect"]').click();
    await element.getByLabel("Program", { exact: true }).fill("LAI 'A'\nOUT 12\nHLT");
    await element.getByRole("textbox", { name: "Breakpoints" }).fill("0");
    for (const _ of ["first", "again"]) {
      await element.getByRole("button", { name: "Run", exact: true }).click();
      await expect(line(element, 1)).toHaveClass(/stop present/);
      expect(await probe(element, "states")).toBe(0);
      await element.getByRole("button", { name: `Play, ${type}` }).click();
      await expect.poll(() => probe(element, "halted")).toBe(1);
    }
    await expect(element.locator(".inspector").getByRole("log", { name: "Port 12" })).toHaveText("A");
  });

test("an experiment gives back text that has not been run, and a reload an example's start", async ({
  machine,
  page,
}) => {
  const dots = await machine("dots");
  const editor = dots.getByLabel("Program", { exact: true });
  await editor.fill("HLT");
  await editor.press("Control+Enter");
  await editor.fill("HLT ; not run");
  await page.getByRole("button", { name: "Fit a radar tube" }).click();
  await expect(editor).not.toHaveValue("HLT ; not run");
  await page.getByRole("button", { name: "End experiment" }).click();
  await expect(editor).toHaveValue("HLT ; not run");

  await dots.getByLabel("Example").selectOption("Lines");
  await dots.getByLabel("Start at").fill("4");
  await editor.press("Control+Enter");
  await page.reload();
  await expect(dots.getByLabel("Start at")).toHaveValue("00/004");
});

test("on a phone, a breakpoint keeps the source in view, and Inspect brings the inspector", async ({
  machine,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const dots = await machine("dots");
  const gapUnderPicture = async (part) => {
    const [picture, { y }] = [await dots.locator(".screen").boundingBox(), await part.boundingBox()];
    return Math.abs(y - (picture.y + picture.height));
  };
  const expectUnderPicture = (part) => expect.poll(() => gapUnderPicture(part)).toBeLessThan(40);
  await dots.getByLabel("Program", { exact: true }).fill(PROGRAM);
  await dots.getByRole("button", { name: "Run", exact: true }).click();
  await dots.locator('.margin [data-line="4"]').dispatchEvent("click");
  await expectUnderPicture(dots.locator(".editor"));
  for (const _ of ["close", "open"]) await dots.locator('[part~="inspect"]').click();
  await expectUnderPicture(dots.locator(".side.inspector"));
});

test("a saved program opens again at its address", async ({ embed, page }) => {
  const dots = await embed(tag("dots", "controls", "ORG 0x100\nLAI 'A'\nOUT 12\nHLT"));
  await expect(dots.getByRole("log", { name: "Port 12" })).toHaveText("A");
  for (const name of ["Save HEX", "Save binary"]) {
    const download = page.waitForEvent("download");
    await dots.getByRole("button", { name }).click();
    const file = await download;
    await dots.evaluate(({ display }) => display.loadProgram("HLT"));
    await drop(dots, { [file.suggestedFilename()]: readFileSync(await file.path()) });
    await expect
      .poll(() => dots.evaluate(({ display }) => [...display.memory().subarray(256, 260)]))
      .toEqual([6, 65, 0o131, 255]);
  }
});

test("src names a caller and a ROM, and an error names its own file and line", async ({ embed }) => {
  const files = { "main.asm": "CAL 0x3800\nHLT", "rom.bin": Buffer.of(0o016, 42, 0o007) };
  const dots = await embed(tag("dots", 'src="main.asm rom.bin#0x3800"'), { files });
  await expect.poll(() => probe(dots, "b")).toBe(42);
  await drop(dots, { "a.asm": "HLT\nHLT", "b.asm": "ORG 9\nFLY" });
  await expect(dots.getByRole("alert")).toContainText("b.asm: line 2: “FLY”");
});
