import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect, litPixels } from "../browser/fixtures.mjs";
import { TYPES } from "../support/displays.mjs";

export { expect };

const { FLYBACK_DIST, FLYBACK_CACHE } = process.env;
if (!FLYBACK_DIST || !FLYBACK_CACHE) throw new Error("run these tests with scripts/test-integrations");

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PACKAGE = join(FLYBACK_DIST, "package");
export const CACHE = FLYBACK_CACHE;
export { TYPES };

export const test = base.extend({
  /** An empty folder outside the checkout, where no tool can fall back on the project's own files. */
  folder: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures that are needed from this pattern
    async ({}, use) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "flyback-")));
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
});

/** Gives a command's output, or fails with all that it printed. */
export function run(cwd, [command, ...args], env = {}) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** Writes files, given as path and content. An object is written as JSON. */
export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(join(folder, name, ".."), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** Waits until a display has loaded without error and has drawn something. */
export async function expectPicture(element) {
  await expect.poll(() => element.evaluate((element) => "ready" in element)).toBe(true);
  await element.evaluate((element) => element.ready);
  await element.scrollIntoViewIfNeeded();
  await expect.poll(() => litPixels(element)).toBeGreaterThan(200);
}
