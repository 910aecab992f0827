// The same tag in the real React, Vue and Svelte, with false values, numbers and a change of state.

import { join } from "node:path";
import { serve } from "../support/server.mjs";
import { expect, expectPicture, run, test, write } from "./fixtures.mjs";
import { installPacked } from "./packages.mjs";

const REACT = {
  "main.tsx": `import "flyback";
    import { useState } from "react";
    import { createRoot } from "react-dom/client";
    function App() {
      const [on, setOn] = useState(false);
      return <>
        <button type="button" onClick={() => setOn(true)}>Change</button>
        <flyback-display type="dots" focus="0.2" cpu={on} x-reference={on ? 0.8 : 0.9} controls={on} inspector={false} paused={false} />
      </>;
    }
    // @ts-expect-error
    export const wrong = <flyback-display speed={true} />;
    createRoot(document.querySelector("main") as HTMLElement).render(<App />);`,
  "vite.config.js": "export default {};",
  "tsconfig.json": {
    compilerOptions: { strict: true, noEmit: true, jsx: "react-jsx", module: "preserve", target: "es2022", types: [] },
    files: ["main.tsx"],
  },
};
const react = (version, types) =>
  ["react", "react-dom"].flatMap((name) => [`${name}@${version}`, `@types/${name}@${types}`]);

const FRAMEWORKS = {
  "React 18": [react("18.3.1", 18), REACT],
  "React 19": [react(19, 19), REACT],
  "Vue 3": [
    ["vue@3", "@vitejs/plugin-vue"],
    {
      "main.js":
        'import "flyback"; import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("main");',
      "App.vue": `<script setup>import { ref } from "vue"; const on = ref(false);</script>
        <template>
          <button @click="on = true">Change</button>
          <flyback-display type="dots" focus="0.2" :cpu="on" :x-reference="on ? 0.8 : 0.9" :controls="on" :inspector="false" :paused="false" />
        </template>`,
      "vite.config.js": `import vue from "@vitejs/plugin-vue";
        export default { plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.includes("-") } } })] };`,
    },
  ],
  "Svelte 5": [
    ["svelte@5", "@sveltejs/vite-plugin-svelte"],
    {
      "main.js": `import "flyback"; import { mount } from "svelte"; import App from "./App.svelte";
        mount(App, { target: document.querySelector("main") });`,
      "App.svelte": `<script>let on = $state(false);</script>
        <button onclick={() => (on = true)}>Change</button>
        <flyback-display type="dots" focus="0.2" cpu={on} x-reference={on ? 0.8 : 0.9} controls={on} inspector={false} paused={false}></flyback-display>`,
      "vite.config.js":
        'import { svelte } from "@sveltejs/vite-plugin-svelte"; export default { plugins: [svelte()] };',
    },
  ],
};

for (const [name, [packages, files]] of Object.entries(FRAMEWORKS))
  test(name, async ({ folder: parent, page }) => {
    const folder = join(parent, name.replace(" ", "-"));
    const main = Object.keys(files)[0];
    write(folder, {
      ...files,
      "index.html": `<!doctype html><title>${name}</title><main></main><script type="module" src="/${main}"></script>`,
    });
    await installPacked(folder);
    await run(folder, ["npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", ...packages]);
    if ("tsconfig.json" in files) expect(await run(folder, ["tsc"])).toBe("");
    await run(folder, ["vite", "build"]);
    const server = await serve({ "/": join(folder, "dist") });
    try {
      await page.goto(server.url);
      const element = page.locator("flyback-display");
      await element.evaluate(({ ready }) => ready);
      const state = () =>
        element.evaluate(({ display, paused, focus }) => [
          ...["focus", "cpu", "x-reference"].map((name) => display.get(name)),
          paused,
          typeof focus,
        ]);
      expect(await state()).toEqual([0.2, false, 0.9, false, "function"]);
      await expect(element.locator(".side:visible")).toHaveCount(0);
      await page.getByRole("button", { name: "Change" }).click();
      await expect.poll(state).toEqual([0.2, true, 0.8, false, "function"]);
      await expect(element.locator(".side:visible")).toHaveCount(1);
      await expectPicture(element);
    } finally {
      server.close();
    }
  });
