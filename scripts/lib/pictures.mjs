// Photographs the built page for the README and the docs.

import { chromium } from "@playwright/test";
import { launchOptions } from "../../tests/support/chromium.mjs";
import { serve } from "../../tests/support/server.mjs";

const server = await serve({ "/": "dist" });
const browser = await chromium.launch(launchOptions);
// With reduced motion the machines stand still, so every run gives the same pictures.
const page = await browser.newPage({
  viewport: { width: 1400, height: 900 },
  colorScheme: "dark",
  reducedMotion: "reduce",
});
await page.goto(server.url);
await page.evaluate(() => Promise.all([...document.querySelectorAll("flyback-display")].map(({ ready }) => ready)));
await page.screenshot({ path: "docs/pictures/gallery.png" });
await page.addStyleTag({ content: ".masthead { position: static }" });

const scope = page.locator("#scope flyback-display");
await scope.evaluate((element) => {
  element.removeAttribute("controls");
  element.setAttribute("inspector", "");
  element.display.step("line", 300);
  element.display.runUntil("video3", 3);
});
await scope.getByLabel("Pixel's x").fill("209");
await scope.getByLabel("Pixel's y").fill("270");
await page.waitForTimeout(500);
await scope.screenshot({ path: "docs/pictures/inspector.png" });

await browser.close();
server.close();
