import { InputError } from "../api/guard.ts";
import { messageOf } from "../api/wasm.ts";
import { button, group, html, row, select, setText } from "../ui/dom.ts";
import { parseEntry } from "../ui/numbers.ts";
import type { Bench, Draft, Tool } from "../ui/tool.ts";
import { openButton } from "./files.ts";

const OWN = "Your program";
/** One that came from a file, a link or a script. */
const LOADED = "Loaded program";

/** An editor for the 8008. What the user wrote stays under its own name when an example is chosen. */
export function editorTool(bench: Bench, open: boolean): Tool {
  const { display } = bench;
  const examples = display.examples();
  const names = select([...examples.map(({ name }) => name), OWN], { name: "example" });
  const editor = html("textarea", {
    rows: 11,
    spellcheck: "false",
    autocapitalize: "off",
    "aria-label": "Program",
    name: "program",
  });
  const entry = html("input", { type: "text", placeholder: "lowest address", name: "entry" });
  const problem = html("p", { class: "problem", role: "alert" });
  const loaded = html("option", {}, LOADED);
  let running: string | undefined;
  let draft: Draft | undefined;

  const keep = (changes: Partial<Draft>): void => {
    if (!draft && changes.text === undefined) return;
    draft = { text: "", entry: "", shown: true, ...draft, ...changes };
    bench.draft = draft;
  };
  const showDraft = (): void => {
    [names.value, editor.value, entry.value] = [OWN, draft?.text ?? "", draft?.entry ?? ""];
  };
  const showRunning = (): void => {
    const example = examples.find(({ text }) => text === running);
    const isOwn = running === draft?.text;
    if (!example && !isOwn) names.append(loaded);
    if (isOwn) showDraft();
    else [names.value, editor.value, entry.value] = [example?.name ?? LOADED, running ?? "", ""];
  };
  const run = (): void => {
    try {
      display.loadProgram(editor.value, parseEntry(entry.value));
      running = editor.value;
      if (names.value !== LOADED) loaded.remove();
      setText(problem, "");
    } catch (error) {
      setText(problem, messageOf(error));
      const line = error instanceof InputError && error.line;
      if (!line) return;
      const lines = editor.value.split("\n");
      const end = lines.slice(0, line).join("\n").length;
      editor.focus();
      editor.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
      editor.scrollTop = ((line - 3) / lines.length) * editor.scrollHeight;
    }
  };
  const sync = (): void => {
    const text = display.program?.text ?? "";
    const isNewDraft = draft !== bench.draft;
    if (text === running && !isNewDraft) return;
    [running, draft] = [text, bench.draft];
    loaded.remove();
    showRunning();
    if (isNewDraft && draft?.shown) showDraft();
    else if (draft?.shown && names.value !== OWN) keep({ shown: false });
  };

  editor.addEventListener("input", () => {
    keep({ text: editor.value, entry: entry.value, shown: true });
    names.value = OWN;
  });
  entry.addEventListener("input", () => names.value === OWN && keep({ entry: entry.value }));
  editor.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run());
  names.addEventListener("change", () => {
    const example = examples[names.selectedIndex];
    keep({ shown: names.value === OWN });
    if (names.value === OWN) return showDraft();
    [editor.value, entry.value] = [example?.text ?? running ?? "", ""];
    if (example) run();
  });
  sync();
  const [choose, picker] = openButton(bench, "Open…", false);
  const buttons = html(
    "div",
    { class: "buttons" },
    button("Run", run, { class: "primary", title: "Ctrl+Enter" }),
    choose,
    picker,
  );
  return {
    root: group("Program", open, row("Example", names), editor, problem, row("Start at", entry), buttons),
    sync,
  };
}
