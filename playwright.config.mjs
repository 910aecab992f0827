import { launchOptions } from "./tests/support/chromium.mjs";

export default {
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: "dot",
  use: { launchOptions, viewport: { width: 1400, height: 900 } },
};
