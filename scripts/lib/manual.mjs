// Turns the README and docs/ into the site's manual.

import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";

/** A heading's anchor, as GitHub makes it, so that one link serves both. */
const anchorOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "link" || token.type === "image")
      token.href = token.href.replace(/^docs\//, "").replace(/^([\w-]+)\.md\b/, "$1.html");
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function page(source) {
  const body = markdown
    .parse(source, { async: false })
    .replace(/<table>.*?<\/table>/gs, '<div class="wide" tabindex="0">$&</div>')
    .replaceAll("<pre>", '<pre tabindex="0">');
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1]?.replace(/<[^>]*>/g, "");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · Flyback’s manual</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../manual.css">
<header class="masthead"><nav><a class="name" href="../">Flyback</a><a href="./">Contents</a></nav></header>
<main>
${body}</main>
</html>
`;
}

/** A visitor wants the list of pages before the developer's commands. */
function contentsFirst(readme) {
  const [opening, ...sections] = readme.split(/^(?=## )/m);
  const contents = sections.find((section) => section.startsWith("## Manual"));
  const [title, summary, ...rest] = opening.split("\n\n");
  const others = sections.filter((section) => section !== contents);
  return [title, summary, contents, "## Running it", ...rest, ...others].join("\n\n");
}

export function publishManual(site) {
  const folder = join(site, "manual");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "index.html"), page(contentsFirst(readFileSync("README.md", "utf8"))));
  for (const name of readdirSync("docs").filter((name) => name.endsWith(".md")))
    writeFileSync(join(folder, name.replace(/md$/, "html")), page(readFileSync(join("docs", name), "utf8")));
  cpSync("docs/pictures", join(folder, "pictures"), { recursive: true });
  for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(name, join(folder, name));
}
