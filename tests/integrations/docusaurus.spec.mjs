import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { CACHE, expect } from "./fixtures.mjs";
import { exampleTest, thereAndBack } from "./sites.mjs";

const test = exampleTest("docusaurus", {
  assets: "static",
  output: "build",
  build({ folder, run }) {
    symlinkSync(join(CACHE, "docusaurus/node_modules"), join(folder, "node_modules"));
    return run(["npm", "run", "build"], { NO_UPDATE_NOTIFIER: "1", DOCUSAURUS_NO_PERSISTENT_CACHE: "true" });
  },
});

test("hydrates cleanly, and draws there and back under the router", async ({ page, site }) => {
  // Docusaurus logs a failed hydration and carries on.
  const logged = [];
  page.on("console", (message) => /React/.test(message.text()) && logged.push(message.text()));
  await thereAndBack(page, site, { singlePage: true });
  expect(logged).toEqual([]);
});
