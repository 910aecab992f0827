import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "./fixtures.mjs";
import { exampleTest, expectCapture, expectLiveScope, thereAndBack } from "./sites.mjs";

const test = exampleTest("mdbook", { assets: ".", output: "book", build: ({ run }) => run(["mdbook", "build"]) });

test("draws there and back, from a script that mdBook has renamed", async ({ page, site }) => {
  await thereAndBack(page, site, { singlePage: false });
  await expect(page.locator('script[src*="flyback"]')).toHaveAttribute("src", /^flyback-\w+\.standalone\.js$/);
});

test("arrow keys turn the page only when the scope does not have the focus", async ({ page, site }) => {
  await page.goto(site);
  const canvas = (await expectLiveScope(page)).locator("canvas").first();
  // A page turn is asked for at once but arrives later, so count the asking.
  await page.evaluate(() => {
    window.turns = 0;
    navigation.addEventListener("navigate", () => window.turns++);
  });
  await canvas.focus();
  for (const key of ["ArrowRight", "ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
  expect(await page.evaluate(() => window.turns)).toBe(0);

  await canvas.blur();
  await page.keyboard.press("ArrowRight");
  await expectCapture(page);
});

test("the book draws when opened from disk", async ({ page, folder, site: _built }) => {
  await page.goto(pathToFileURL(join(folder, "book/index.html")).href);
  await expectLiveScope(page);
});
