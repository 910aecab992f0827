import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CACHE, ROOT, test } from "./fixtures.mjs";
import { expectFramesInNode, expectTypes, install } from "./packages.mjs";

test("the last commit installs from a git URL, type-checks and renders", async ({ folder }) => {
  test.setTimeout(1_200_000);
  // npm builds in a new clone each time; this keeps the compiled dependencies.
  await install(folder, `git+${pathToFileURL(join(ROOT, ".git"))}`, { CARGO_TARGET_DIR: join(CACHE, "integrations") });
  await expectTypes(folder, { module: "nodenext" });
  await expectFramesInNode(folder);
});
