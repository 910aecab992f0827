// Trunk's last step: turns the compiled wasm and www/ into the package and the page's files.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { generate } from "./generate.mjs";
import { publishManual } from "./manual.mjs";

const site = process.env.TRUNK_STAGING_DIR;
const packageDir = join(site, "package");
const GLUE = "build/wasm";

/** The element's style sheets go into its script as text. */
const stylesAsText = {
  name: "styles-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

/** The page uses the package as any other site would. */
const usePackage = {
  name: "use-package",
  setup(bundler) {
    bundler.onResolve({ filter: /^flyback$/ }, () => ({ path: "./package/flyback.js", external: true }));
  },
};

function optimise(wasm) {
  const features = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
  execFileSync("wasm-opt", ["-O3", wasm, "-o", wasm, ...features.map((name) => `--enable-${name}`)]);
}

function collectWasm() {
  mkdirSync(GLUE, { recursive: true });
  mkdirSync(packageDir, { recursive: true });
  renameSync(join(site, "flyback-module_bg.wasm"), join(packageDir, "flyback.wasm"));
  for (const name of readdirSync(site).filter((name) => name.startsWith("flyback-module"))) {
    cpSync(join(site, name), join(GLUE, name.replace("flyback-module", "flyback_wasm")));
    rmSync(join(site, name));
  }
  if (process.env.TRUNK_PROFILE === "release") optimise(join(packageDir, "flyback.wasm"));
  cpSync(join(packageDir, "flyback.wasm"), join(GLUE, "flyback.wasm"));
}

function tidyPage() {
  const page = join(site, "index.html");
  // Trunk leaves its own instruction in the page when it injects no script.
  const text = readFileSync(page, "utf8").replace(/<link data-trunk[^>]*>/g, "");
  // Most sites that show a link's preview need its picture's whole address.
  const preview = `${process.env.SITE_URL?.replace(/[^/]$/, "$&/") ?? ""}preview.png`;
  writeFileSync(page, text.replace('"preview.png"', `"${preview}"`));
  cpSync("docs/pictures/preview.png", join(site, "preview.png"));
}

async function bundleScripts() {
  const shared = { bundle: true, target: "es2022", charset: "ascii", logLevel: "warning" };
  const module = join(packageDir, "flyback.js");
  await build({
    ...shared,
    entryPoints: ["www/flyback.ts"],
    outfile: module,
    format: "esm",
    minify: true,
    plugins: [stylesAsText],
  });
  const worklet = join(packageDir, "flyback.worklet.js");
  await build({ ...shared, entryPoints: ["www/machines/scope/tap.worklet.ts"], outfile: worklet, minify: true });
  await build({
    ...shared,
    // The standalone script is its own worklet.
    banner: { js: `if(globalThis.registerProcessor){${readFileSync(worklet, "utf8")}}else{` },
    footer: { js: "}" },
    entryPoints: ["www/standalone.ts"],
    outfile: join(packageDir, "flyback.standalone.js"),
    format: "iife",
    minify: true,
    loader: { ".wasm": "base64" },
    logOverride: { "empty-import-meta": "silent" },
    plugins: [stylesAsText],
  });
  // Minifying drops the comments that tell other bundlers to leave Node's import alone.
  writeFileSync(
    module,
    readFileSync(module, "utf8").replace(/\bimport\((?=\w+\))/, "import(/* webpackIgnore: true */ /* @vite-ignore */ "),
  );
  await build({
    ...shared,
    entryPoints: ["www/page/page.ts", "www/page/page.css", "www/page/manual.css"],
    outdir: site,
    format: "esm",
    minify: true,
    loader: { ".asm": "text" },
    plugins: [usePackage],
  });
}

function writeDeclarations() {
  const out = join(packageDir, "types");
  execFileSync(
    "tsc",
    ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--rootDir", ".", "--outDir", "build/types"],
    { stdio: "inherit" },
  );
  // Only what the entry point reaches is shipped, with imports that any TypeScript set-up resolves.
  const copy = (name) => {
    const text = readFileSync(join("build/types", name), "utf8");
    const imports = [...text.matchAll(/from "(\.[^"]*)\.ts"/g)].map(([, path]) => join(name, "..", `${path}.d.ts`));
    mkdirSync(join(out, name, ".."), { recursive: true });
    writeFileSync(join(out, name), text.replace(/(from "\.[^"]*)\.ts"/g, '$1.js"'));
    return imports;
  };
  cpSync("www/element/jsx.d.ts", "build/types/www/element/jsx.d.ts");
  const wanted = new Set(["www/flyback.d.ts", "www/element/jsx.d.ts"]);
  for (const name of wanted) for (const next of copy(name)) wanted.add(next);
  writeFileSync(
    join(packageDir, "flyback.d.ts"),
    `/// <reference lib="dom" />
import "./types/www/element/jsx.js";
export * from "./types/www/flyback.js";
`,
  );
}

/** The repository's own manifest points into dist/package, so that it installs from a git URL too. */
function writeManifest() {
  const root = readFileSync("package.json", "utf8").replaceAll("./dist/package/", "./");
  const { devDependencies, scripts, files, ...manifest } = JSON.parse(root);
  writeFileSync(join(packageDir, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const file of ["README.md", "LICENSE-MIT", "LICENSE-APACHE", "docs"])
    cpSync(file, join(packageDir, file), { recursive: true });
}

collectWasm();
await generate(GLUE);
tidyPage();
await bundleScripts();
writeDeclarations();
writeManifest();
publishManual(site);
