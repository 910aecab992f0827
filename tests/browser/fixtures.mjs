import { test as base, expect } from "@playwright/test";
import { serve } from "../support/server.mjs";

export { TYPES } from "../support/displays.mjs";
export { expect };

export const tag = (type, attributes = "", inline = "") =>
  `<flyback-display type="${type}" ${attributes}>${inline && `<script type="text/plain">${inline}</script>`}</flyback-display>`;

const settled = (page) =>
  page.evaluate(() => Promise.allSettled([...document.querySelectorAll("flyback-display")].map(({ ready }) => ready)));

export const test = base.extend({
  /** The built site, under a sub-path so that every test proves that it works under one. */
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures that are needed from this pattern
    async ({}, use) => {
      const server = await serve({ "/some/path/": "dist" });
      await use(`${server.url}/some/path/`);
      server.close();
    },
    { scope: "worker" },
  ],

  /** Fails the test if the page throws. */
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },

  /** Opens the hosted page, and gives the element that follows one machine's tour. */
  machine: async ({ page, site }, use) => {
    await use(async (type, fragment = `#${type}-panel`) => {
      await page.goto(site + fragment);
      await settled(page);
      return page.locator(`#${type}-panel flyback-display`);
    });
  },

  /** Opens a page of someone else's that holds `body`, and waits for its displays to load or fail. */
  embed: async ({ page, site }, use) => {
    await use(
      async (body, { head = '<script type="module" src="package/flyback.js"></script>', headers, files = {} } = {}) => {
        const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Host</title>${head}<main><h1>Host</h1>${body}</main></html>`;
        await page.route(`${site}host.html`, (route) =>
          route.fulfill({ contentType: "text/html", body: html, headers }),
        );
        for (const [name, body] of Object.entries(files))
          await page.route(site + name, (route) => route.fulfill({ body }));
        await page.goto(`${site}host.html`);
        await settled(page);
        return page.locator("flyback-display").first();
      },
    );
  },
});

export const get = (element, name) => element.evaluate((element, name) => element.display.get(name), name);
export const probe = (element, name) => element.evaluate((element, name) => element.display.probes()[name], name);
export const snapshot = (element) =>
  element
    .locator("canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());

/** How many pixels of the canvas are brighter than its background. */
export const litPixels = (element) =>
  element
    .locator("canvas")
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let lit = 0;
      for (let at = 0; at < data.length; at += 4) lit += Math.max(data[at], data[at + 1], data[at + 2]) > 120;
      return lit;
    });

/** The place on the page of a pixel of the frame. */
export async function locate(element, x, y) {
  const canvas = element.locator("canvas").first();
  await canvas.scrollIntoViewIfNeeded();
  const [box, [width, height]] = await Promise.all([
    canvas.boundingBox(),
    canvas.evaluate(({ width, height }) => [width, height]),
  ]);
  return [box.x + (x * box.width) / width, box.y + (y * box.height) / height];
}

/** Drops files, given as name and content, on an element. */
export async function drop(element, files) {
  const contents = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  const dataTransfer = await element.page().evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of contents) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, contents);
  await element.dispatchEvent("drop", { dataTransfer });
}

export function sineCsv(rows = 1000) {
  const lines = Array.from({ length: rows }, (_, row) => `${row},${(2 * Math.sin((row * Math.PI) / 50)).toFixed(4)}`);
  return `Time (ms),Probe (V)\n${lines.join("\n")}\n`;
}

export const reading = (element, name) => element.locator(".readings > div", { hasText: name }).locator("dd");

export async function accessibilityProblems(page) {
  await page.addScriptTag({ path: "node_modules/axe-core/axe.min.js" });
  const { violations } = await page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
