import { InputError } from "../api/guard.ts";
import { messageOf } from "../api/wasm.ts";
import { button, group, html, row, select, setText } from "../ui/dom.ts";
import { parseEntry } from "../ui/numbers.ts";
import type { Bench, Tool } from "../ui/tool.ts";
import { openButton } from "./files.ts";

const OWN = "Your program";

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
  let own = "";
  let running: string | undefined;

  const show = (text: string): void => {
    const index = examples.findIndex((example) => example.text === text);
    names.selectedIndex = index < 0 ? examples.length : index;
    editor.value = text;
  };
  const run = (): void => {
    try {
      display.loadProgram(editor.value, parseEntry(entry.value));
      running = editor.value;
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
    if (text === running) return;
    running = text;
    own ||= examples.some((example) => example.text === text) ? "" : text;
    show(text);
  };

  editor.addEventListener("input", () => {
    own = editor.value;
    names.value = OWN;
  });
  editor.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run());
  names.addEventListener("change", () => {
    const example = examples[names.selectedIndex];
    show(example?.text ?? own);
    entry.value = "";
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
