// Playwright drives only its own build of Firefox, so the page checks itself and prints what it found.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { serve } from "../support/server.mjs";
import { expect, PACKAGE, TYPES, test, write } from "./fixtures.mjs";

const SCRIPTS = {
  "the ES module": '<script type="module" src="package/flyback.js"></script>',
  "the standalone script": '<script src="package/flyback.standalone.js"></script>',
};

/** Runs in the page. */
async function inspect() {
  const report = { errors: [], drawn: [] };
  addEventListener("error", (event) => report.errors.push(event.message ?? "a script did not load"), true);
  addEventListener("unhandledrejection", (event) => report.errors.push(String(event.reason)));
  await new Promise((resolve) => addEventListener("load", resolve));
  for (const element of document.querySelectorAll("flyback-display")) {
    try {
      element.scrollIntoView();
      await element.ready;
      const canvas = element.shadowRoot.querySelector("canvas");
      // The recorder's paper is bright all over, so a picture needs dark pixels too.
      const drawn = () => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let lit = 0;
        for (let at = 0; at < data.length; at += 4) lit += Math.max(data[at], data[at + 1], data[at + 2]) > 120;
        return Math.min(lit, data.length / 4 - lit) > 200;
      };
      const deadline = performance.now() + 15_000;
      while (!drawn() && performance.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 100));
      if (drawn()) report.drawn.push(element.display.type);
    } catch (error) {
      report.errors.push(String(error));
    }
  }
  dump(`\nreport ${JSON.stringify(report)}\n`);
}

function preferences(port) {
  return Object.entries({
    "browser.dom.window.dump.enabled": true,
    // A new profile calls its vendor's services. With the test's server as proxy, nothing leaves the machine.
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
  })
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
    .join("");
}

async function reportOf(firefox) {
  for await (const line of createInterface(firefox.stdout)) {
    if (line.startsWith("report ")) return JSON.parse(line.slice("report ".length));
  }
  throw new Error("Firefox ended before the page reported");
}

for (const [name, script] of Object.entries(SCRIPTS)) {
  test(`all five displays draw from ${name}`, async ({ folder }) => {
    const home = join(folder, name);
    const server = await serve({ "/package/": PACKAGE, "/": home });
    const tags = TYPES.map((type) => `<flyback-display type="${type}" controls></flyback-display>`).join("");
    write(home, {
      "index.html": `<!doctype html><meta charset="utf-8"><script>(${inspect})()</script>${script}${tags}`,
      "profile/user.js": preferences(Number(new URL(server.url).port)),
    });
    const firefox = spawn(
      process.env.FIREFOX,
      ["--headless", "--no-remote", "--profile", join(home, "profile"), server.url],
      { env: { ...process.env, HOME: home }, stdio: ["ignore", "pipe", "ignore"], timeout: 150_000 },
    );
    const closed = once(firefox, "close");
    try {
      expect(await reportOf(firefox)).toEqual({ errors: [], drawn: TYPES });
    } finally {
      firefox.stdout.resume();
      firefox.kill();
      await closed;
      server.close();
    }
  });
}
