import { readdirSync } from "node:fs";
import shared from "../../playwright.config.mjs";

const specs = readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".spec.mjs"));

export default {
  ...shared,
  testDir: ".",
  outputDir: "../../build/integrations",
  // Each stage runs a build that takes every core.
  fullyParallel: false,
  workers: 1,
  timeout: 300_000,
  reporter: "list",
  use: { ...shared.use, actionTimeout: 30_000, navigationTimeout: 60_000 },
  projects: specs.map((file) => ({ name: file.split(".")[0], testMatch: file })),
};
