// Prints docs/attributes.md from the displays' own tables of controls.

import { Display, init } from "../../dist/package/flyback.js";
import { TYPES } from "../../tests/support/displays.mjs";

await init();
const cell = (text) => String(text).replaceAll("|", "\\|").replaceAll("\n", " ");
const line = (cells) => `| ${cells.map(cell).join(" | ")} |`;

function table(type) {
  const controls = new Display(type).controls();
  const usual = ({ name, default: value }) => {
    const siblings = controls.filter((other) => other.name.replace(/^ch\d/, "ch1") === name);
    if (siblings.some((other) => other.default !== value)) return "differs by trace";
    if (value === "") return "empty";
    return String(value).includes("\n") ? "a demonstration" : `\`${value}\``;
  };
  const rows = controls
    .filter(({ name }) => !/^ch[2-8]-/.test(name))
    .map((control) => [`\`${control.name}\``, control.allowed, usual(control), control.help || control.label]);
  return [["Attribute", "Values", "Default", "Meaning"], Array(4).fill("---"), ...rows].map(line).join("\n");
}

console.log(`# Attributes and controls

Each control is an attribute of \`<flyback-display>\` and a name for \`Display.get\` and \`Display.set\`.
[Embedding](embedding.md) has the attributes that all displays share. The scope's \`ch1-\` controls
are repeated as \`ch2-\` to \`ch8-\`.

\`scripts/renew-docs\` writes this page from the control tables, and \`scripts/test\` fails if it is stale.`);
for (const type of TYPES) console.log(`\n## ${type}\n\n${table(type)}`);
