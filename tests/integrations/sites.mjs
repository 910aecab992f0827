// What the four documentation generators' tests share.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { snapshot } from "../browser/fixtures.mjs";
import { serve } from "../support/server.mjs";
import { expect, expectPicture, PACKAGE, ROOT, run, test } from "./fixtures.mjs";

/** Copies an example, puts the script in its `assets` folder, builds it, and serves `output` under a sub-path. */
export function exampleTest(name, { assets, output, build }) {
  return test.extend({
    site: [
      async ({ folder }, use) => {
        cpSync(join(ROOT, "examples", name), folder, { recursive: true });
        cpSync(join(PACKAGE, "flyback.standalone.js"), join(folder, assets, "flyback.standalone.js"));
        const server = await serve({ "/manual/": join(folder, output) });
        const url = `${server.url}/manual/`;
        await build({ folder, url, run: (command, env) => run(folder, command, env) });
        await use(url);
        server.close();
      },
      { scope: "worker", timeout: 600_000 },
    ],
  });
}

export async function expectLiveScope(page) {
  const element = page.locator("flyback-display:not([src])");
  await expectPicture(element);
  const before = await snapshot(element);
  await expect.poll(async () => (await snapshot(element)) !== before, "the scope keeps running").toBe(true);
  return element;
}

export async function expectCapture(page) {
  const element = page.locator("flyback-display[src]");
  await expectPicture(element);
  expect(await element.evaluate((element) => element.recording.channels)).toMatchObject([{ unit: "V", length: 10 }]);
}

/** Goes to the second page and back, by links and by history. A `singlePage` site must do it in one document. */
export async function thereAndBack(page, site, { singlePage }) {
  const documentBirth = () => page.evaluate(() => performance.timeOrigin);
  await page.goto(site, { waitUntil: "networkidle" });
  await expectLiveScope(page);
  const first = await documentBirth();

  await page.getByRole("link", { name: "open a capture" }).click();
  await expectCapture(page);
  await page.getByRole("link", { name: "the live scope" }).click();
  await expectLiveScope(page);
  await page.goBack();
  await expectCapture(page);
  await page.goBack();
  await expectLiveScope(page);
  await page.goForward();
  await expectCapture(page);

  await expect(page.locator("flyback-display")).toHaveCount(1);
  expect((await documentBirth()) === first, "still in the first document").toBe(singlePage);
}
