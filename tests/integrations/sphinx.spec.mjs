import { join } from "node:path";
import { CACHE } from "./fixtures.mjs";
import { exampleTest, thereAndBack } from "./sites.mjs";

const test = exampleTest("sphinx", {
  assets: "_static",
  output: "_build",
  build: ({ run }) => run([join(CACHE, "sphinx/bin/sphinx-build"), "--fail-on-warning", ".", "_build"]),
});

test("draws there and back", async ({ page, site }) => {
  await thereAndBack(page, site, { singlePage: false });
});
