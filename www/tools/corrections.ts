// Lets the user overrule what the reader assumed.

import { type Choices, DECIMAL_MARKS, SEPARATORS } from "../api/choices.ts";
import { messageOf } from "../api/wasm.ts";
import { group, html, row, setText } from "../ui/dom.ts";
import { formatQuantity, parseInterval } from "../ui/quantities.ts";
import type { Bench, Opened } from "../ui/tool.ts";

/** A menu for each choice about a table of text, which reads the file again. */
function tableChoices(bench: Bench, { recording: { table }, corrections }: Opened): HTMLElement[] {
  if (!table) return [];
  const problem = html("p", { class: "problem" });
  const menu = (label: string, key: keyof Choices, options: [string | number, string][]): HTMLElement => {
    const guess = corrections[key] === undefined ? options.find(([value]) => value === table[key]) : undefined;
    const all = [[undefined, guess ? `${guess[1]} (guessed)` : "guess"] as const, ...options];
    const field = html("select", { name: key }, ...all.map(([, text]) => html("option", {}, text)));
    const show = (): void => {
      field.selectedIndex = all.findIndex(([value]) => value === corrections[key]);
    };
    show();
    field.addEventListener("change", () => {
      const { separator, decimal, timeColumn } = corrections;
      const [value, word] = all[field.selectedIndex] ?? [];
      bench.host.reread({ separator, decimal, timeColumn, [key]: value }).catch(() => {
        setText(problem, `With “${word}” as its ${label.toLowerCase()}, the file cannot be read. It stays as it was.`);
        show();
      });
    });
    return row(label, field);
  };
  const words = (known: object): [string, string][] => Object.keys(known).map((word) => [word, word]);
  const columns = table.columns.map((name, at): [number, string] => [
    at + 1,
    name ? `${at + 1}: ${name}` : `column ${at + 1}`,
  ]);
  return [
    menu("Time column", "timeColumn", [[0, "none"], ...columns]),
    menu("Separator", "separator", words(SEPARATORS)),
    menu("Decimal mark", "decimal", words(DECIMAL_MARKS)),
    problem,
  ];
}

export function correctionForm(bench: Bench, opened: Opened): HTMLElement {
  const { recording, corrections } = opened;
  const [first] = recording.channels;
  const mean = first ? (first.intervalS ?? (first.endS - first.startS) / (first.length - 1)) : 1;
  const interval = html("input", { type: "text", value: formatQuantity(mean, "s"), name: "interval" });
  const unit = html("input", { type: "text", value: first?.unit ?? "", name: "unit", maxlength: 24 });
  const problem = html("p", { class: "problem", role: "alert" });
  const form = html(
    "form",
    {},
    row("Sample interval", interval),
    row("Unit of values", unit),
    problem,
    html("button", { part: "button" }, "Apply"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const edited = (input: HTMLInputElement): string | undefined =>
      input.value === input.defaultValue ? undefined : input.value.trim();
    const typed = edited(interval);
    try {
      bench.correct({ intervalS: typed === undefined ? undefined : parseInterval(typed), unit: edited(unit) });
    } catch (error) {
      setText(problem, messageOf(error));
    }
  });
  const isChosen = (corrections.separator ?? corrections.decimal ?? corrections.timeColumn) !== undefined;
  const title = recording.table ? "Correct the interval, unit or columns" : "Correct the interval or unit";
  return group(title, recording.warnings.length > 0 || isChosen, ...tableChoices(bench, opened), form);
}
