import { InputError } from "../api/guard.ts";
import { toHex } from "../api/images.ts";
import { messageOf } from "../api/wasm.ts";
import { button, group, html, saveFile, select, setText } from "../ui/dom.ts";
import { formatAddress, parseEntry } from "../ui/numbers.ts";
import type { Bench, Draft, Tool } from "../ui/tool.ts";
import { filePicker } from "./files.ts";
import { Margin } from "./margin.ts";

const OWN = "Your program";
/** One that came from a file, a link or a script. */
const LOADED = "Loaded program";
const MOST_EARLIER = 8;

function saveButtons({ display, breakpoints }: Bench): HTMLElement[] {
  const binary = (): void => {
    const { lines } = breakpoints.listing;
    const first = lines.reduce((least, { address }) => Math.min(least, address), Number.POSITIVE_INFINITY);
    const image = new Uint8Array(
      lines.reduce((most, { address, bytes }) => Math.max(most, address + bytes.length), 0) - first,
    );
    for (const { address, bytes } of lines) image.set(bytes, address - first);
    // The name says where it belongs, and is read again when it is opened.
    saveFile(`${display.type}${first > 0 ? `@0x${first.toString(16)}` : ""}.bin`, new Blob([image]));
  };
  const title = "The program that is running";
  return [
    button("Save HEX", () => saveFile(`${display.type}.hex`, new Blob([toHex(breakpoints.listing.lines)])), { title }),
    button("Save binary", binary, { title }),
  ];
}

/** An editor for the 8008. What the user wrote stays under its own name when an example is chosen. */
export function editorTool(bench: Bench, open: boolean): Tool {
  const { display } = bench;
  const examples = display.examples();
  const names = select([...examples.map(({ name }) => name), OWN], { name: "example" });
  const editor = html("textarea", {
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-label": "Program",
    name: "program",
  });
  const entry = html("input", { type: "text", placeholder: "lowest address", name: "entry" });
  const problem = html("p", { class: "problem", role: "alert" });
  const loaded = html("option", {}, LOADED);
  const earlier = html("optgroup", { label: "Your earlier programs" });
  const margin = new Margin(bench, editor, () =>
    setText(problem, "Run this text first: its lines have no addresses yet."),
  );
  let running: string | undefined;
  let dialect = display.get("dialect");
  let draft: Draft | undefined;

  const keep = (changes: Partial<Draft>): void => {
    if (!draft && changes.text === undefined) return;
    draft = { text: "", entry: "", shown: true, ...draft, ...changes };
    bench.draft = draft;
  };
  const listEarlier = (): void => {
    const opening = (text: string): string => text.trim().split("\n", 1).join().slice(0, 30);
    const options = draft?.earlier?.map(({ text }, at) => html("option", {}, `${at + 1}: ${opening(text)}`)) ?? [];
    earlier.replaceChildren(...options);
    if (options.length > 0) names.append(earlier);
    else earlier.remove();
  };
  const chosenEarlier = (): { text: string; entry: string } | undefined =>
    draft?.earlier?.[[...earlier.children].indexOf(names.selectedOptions[0] as Element)];
  /** Typing, or choosing an earlier program, makes a new draft, so the last is set aside. */
  const setDraftAside = (): void => {
    if (!draft || names.value === OWN) return;
    const [{ text, entry }, chosen] = [draft, chosenEarlier()];
    const others = draft.earlier?.filter((other) => other !== chosen && other.text !== text) ?? [];
    keep({ earlier: [...(text.trim() ? [{ text, entry }] : []), ...others].slice(0, MOST_EARLIER) });
    listEarlier();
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
    const start = display.program?.entry;
    if (example && start && bench.breakpoints.listing.lines.some(({ address }) => address < start))
      entry.value = formatAddress(start);
  };
  const run = (): void => {
    try {
      display.loadProgram(editor.value, parseEntry(entry.value));
      running = editor.value;
      if (bench.breakpoints.addresses.length > 0) bench.host.paused = false;
      if (names.value !== LOADED) loaded.remove();
      setText(problem, "");
      margin.follow();
    } catch (error) {
      setText(problem, messageOf(error));
      const line = error instanceof InputError && error.line;
      if (!line) return;
      const lines = editor.value.split("\n");
      const end = lines.slice(0, line).join("\n").length;
      editor.focus();
      editor.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
      margin.reveal(line);
    }
  };
  const followProgram = (): void => {
    const text = display.program?.text ?? "";
    const isNewDraft = draft !== bench.draft;
    if (text === running && !isNewDraft) return;
    [running, draft] = [text, bench.draft];
    loaded.remove();
    listEarlier();
    showRunning();
    if (isNewDraft && draft?.shown) showDraft();
    else if (draft?.shown && names.value !== OWN) keep({ shown: false });
    bench.chosenEntry = undefined;
    margin.follow();
  };
  const sync = (): void => {
    followProgram();
    if (dialect !== display.get("dialect")) {
      dialect = display.get("dialect");
      bench.breakpoints.follow();
      margin.follow();
      const isStale = display.programDialect !== dialect;
      setText(problem, isStale ? `The running program is not valid as “${dialect}”, so it keeps its bytes.` : "");
    }
    margin.sync();
  };

  editor.addEventListener("input", () => {
    setDraftAside();
    keep({ text: editor.value, entry: entry.value, shown: true });
    names.value = OWN;
    margin.follow();
  });
  entry.addEventListener("input", () => {
    bench.chosenEntry = parseEntry(entry.value);
    if (names.value === OWN) keep({ entry: entry.value });
  });
  editor.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run());
  names.addEventListener("change", () => {
    const [example, chosen] = [examples[names.selectedIndex], chosenEarlier()];
    if (chosen) setDraftAside();
    keep({ ...chosen, shown: !!chosen || names.value === OWN });
    if (chosen || names.value === OWN) showDraft();
    else [editor.value, entry.value, bench.chosenEntry] = [example?.text ?? running ?? "", "", undefined];
    if (example) run();
    margin.follow();
  });
  sync();
  const [picker, pick] = filePicker(bench, "Open…");
  const buttons = html(
    "div",
    { class: "buttons" },
    button("Run", run, { class: "primary", title: "Ctrl+Enter" }),
    button("Open…", () => pick(false)),
    button("Add…", () => pick(true), { title: "Loads a file beside this program" }),
    ...saveButtons(bench),
    picker,
  );
  const field = (label: string, input: HTMLElement): HTMLElement =>
    html("label", { class: "tools grows" }, label, input);
  const settings = html("div", { class: "tools" }, field("Example", names), field("Start at", entry));
  const root = group("Program", open, settings, margin.root, problem, buttons);
  return { root, place: "withInspector", sync, dispose: () => margin.dispose() };
}
