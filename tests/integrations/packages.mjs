// What the tests that install the npm package share.

import { join } from "node:path";
import { expect, PACKAGE, run, TYPES, write } from "./fixtures.mjs";

/** Makes `folder` a project whose one dependency is `source`. */
export async function install(folder, source, env) {
  write(folder, { "package.json": { name: "consumer", private: true, type: "module" } });
  await run(
    folder,
    ["npm", "install", "--no-audit", "--no-fund", ...(source.startsWith("git+") ? ["--allow-git=all"] : []), source],
    env,
  );
}

export async function installPacked(folder) {
  const tarball = await run(folder, ["npm", "pack", "--silent", PACKAGE]);
  await install(folder, join(folder, tarball.trim()));
}

export async function expectFramesInNode(folder) {
  write(folder, {
    "render.js": `
      import { Display, init } from "flyback";
      await init();
      const frames = ${JSON.stringify(TYPES)}.map((type) => {
        const display = new Display(type);
        display.advance(1000);
        const pixels = new Uint32Array(display.frame().slice().buffer);
        const whole = pixels.length === display.width * display.height;
        return { type, whole, drawn: pixels.filter((pixel) => pixel !== pixels[0]).length };
      });
      console.log(JSON.stringify(frames));`,
  });
  const frames = JSON.parse(await run(folder, ["node", "render.js"]));
  expect(frames).toMatchObject(TYPES.map((type) => ({ type, whole: true })));
  for (const { type, drawn } of frames) expect(drawn, type).toBeGreaterThan(200);
}

/** The expected errors prove that the types were found, and are not `any`. */
export async function expectTypes(folder, options) {
  write(folder, {
    "tsconfig.json": {
      compilerOptions: { strict: true, noEmit: true, skipLibCheck: false, target: "es2022", types: [], ...options },
      files: ["typed.ts"],
    },
    "typed.ts": `
      import { type Control, Display, init, interpolate, Recording } from "flyback";
      await init();
      const display = new Display("scope");
      display.load(Recording.from([new Float32Array(8)], 1e-3));
      export const frame: Uint8ClampedArray = display.frame();
      export const controls: Control[] = display.controls();
      export const words: Uint16Array = interpolate(0, 255, 4);
      export const shown: Display | undefined = document.createElement("flyback-display").display;
      // @ts-expect-error
      new Display("teletype");
      // @ts-expect-error
      display.step("week");`,
  });
  expect(await run(folder, ["tsc"])).toBe("");
}
