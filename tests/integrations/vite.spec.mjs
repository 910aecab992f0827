import { join } from "node:path";
import { createServer } from "vite";
import { serve } from "../support/server.mjs";
import { expect, expectPicture, run, test, write } from "./fixtures.mjs";
import { installPacked } from "./packages.mjs";

test.beforeAll(async ({ folder }) => {
  await installPacked(folder);
  write(folder, {
    "index.html": `<!doctype html><title>Vite</title><script type="module" src="/main.js"></script>
      <flyback-display type="scope"></flyback-display>`,
    "main.js": 'import "flyback";',
    "server.js": 'import { Display } from "flyback"; console.log(typeof Display.restore);',
  });
});

test("a build draws under a sub-path", async ({ page, folder }) => {
  await run(folder, ["vite", "build", "--base", "/app/"]);
  const server = await serve({ "/app/": join(folder, "dist") });
  try {
    await page.goto(`${server.url}/app/`);
    await expectPicture(page.locator("flyback-display"));
  } finally {
    server.close();
  }
});

test("the development server draws, with no configuration", async ({ page, folder }) => {
  const server = await createServer({ root: folder, logLevel: "warn", server: { host: "127.0.0.1", port: 0 } });
  try {
    await server.listen();
    await page.goto(server.resolvedUrls.local[0]);
    await expectPicture(page.locator("flyback-display"));
  } finally {
    await server.close();
  }
});

test("a server-side build can bundle and import the module", async ({ folder }) => {
  write(folder, { "server.config.js": "export default { ssr: { noExternal: true } };" });
  await run(folder, ["vite", "build", "--config", "server.config.js", "--ssr", "server.js", "--outDir", "ssr"]);
  expect(await run(folder, ["node", "ssr/server.js"])).toBe("function\n");
});
