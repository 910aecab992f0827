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

// For shared links, in the size that sites ask for.
const card = await page.addStyleTag({ content: ".masthead, .welcome > :is(p + p, button) { display: none }" });
await page.setViewportSize({ width: 1200, height: 630 });
await page.waitForTimeout(500);
await page.screenshot({ path: "docs/pictures/preview.png" });
await card.evaluate((style) => style.remove());
await page.setViewportSize({ width: 1400, height: 900 });

await page.getByRole("button", { name: "Step 3: One column" }).click();
await page.locator("#scope [tour]").screenshot({ path: "docs/pictures/tour.png" });

const scope = page.locator("#scope-panel flyback-display");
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

await page.evaluate(() => {
  const ringing = (ms) => 1 - Math.exp(-9 * (ms % 1)) * Math.cos(50 * (ms % 1));
  const rows = Array.from({ length: 8000 }, (_, row) => {
    const [ms, isHigh] = [row / 1000, row % 2000 < 1000];
    return `${ms},${isHigh ? 3.3 : 0},${3.3 * (isHigh ? ringing(ms) : 1 - ringing(ms))}`;
  });
  const figure = (style, attributes) =>
    `<div style="flex: 1; padding: 16px; ${style}"><flyback-display face="figure" ${attributes}>
      <pre>Time (ms),Clock (V),Output (V)\n${rows.join("\n")}</pre></flyback-display></div>`;
  document.body.innerHTML = `<div id="figures" style="display: flex; width: 1200px">
    ${figure("background: #fff; color: #222", 'start="1.5 ms" time-per-div="0.3 ms"')}
    ${figure("background: #16181d; color: #ddd", 'layout="overlaid" start="1.8 ms" time-per-div="0.1 ms"')}</div>`;
  return Promise.all([...document.querySelectorAll("flyback-display")].map(({ ready }) => ready));
});
await page.locator("#figures").screenshot({ path: "docs/pictures/figure.png" });

await browser.close();
server.close();
