import { join } from "node:path";
import { CACHE, expect, expectPicture, write } from "./fixtures.mjs";
import { exampleTest, thereAndBack } from "./sites.mjs";

const INLINE = `# Inline data

<div><flyback-display type="scope"><pre>
Time (ms),Output (V)
0,0
1,3
2,1
</pre></flyback-display></div>
`;

const test = exampleTest("mkdocs", {
  assets: "docs",
  output: "site",
  build({ folder, url, run }) {
    write(folder, { "docs/inline.md": INLINE });
    // Instant navigation follows only links that are in the sitemap.
    write(folder, { "served.yml": `INHERIT: mkdocs.yml\nsite_url: ${url}\n` });
    return run([join(CACHE, "mkdocs/bin/mkdocs"), "build", "--strict", "--config-file", "served.yml"]);
  },
});

test("draws there and back under instant navigation", async ({ page, site }) => {
  await thereAndBack(page, site, { singlePage: true });
});

test("data in a <pre> survives instant navigation", async ({ page, site }) => {
  await page.goto(site, { waitUntil: "networkidle" });
  await page.getByRole("link", { name: "Inline data" }).click();
  await expect(page.getByRole("heading", { name: "Inline data" })).toBeVisible();
  const element = page.locator("flyback-display");
  await expectPicture(element);
  expect(await element.evaluate((element) => element.recording?.channels)).toMatchObject([{ unit: "V", length: 3 }]);
});
