// Writes a tag, and tries it on a spare display until it gives the same controls and picture.

import { Display } from "../api/display.ts";
import type { Recording } from "../api/recording.ts";
import type { Value } from "../api/types.ts";
import { ALIASES, type Attributes, applyAttributes, isOn } from "./attributes.ts";
import type { Session } from "./session.ts";
import { addressesOf } from "./sources.ts";

/** Numbers get the fewest of these significant digits that give the same picture. */
const DIGITS = [7, 9, 11, 13, 17];
/** Setting a control may move others, which then need attributes of their own. */
const ROUNDS = 4;

class Tag extends Map<string, string> implements Attributes {
  getAttribute(name: string): string | null {
    return this.get(name) ?? null;
  }

  getAttributeNames(): string[] {
    return [...this.keys()];
  }
}

const references = (text: string, special: RegExp): string =>
  text.replace(special, (character) => `&#${character.charCodeAt(0)};`);

/** The display that an element makes of a tag, in the element's order. */
function tryOut({ display, kind }: Session, tag: Tag, recording: Recording | undefined): Display {
  const trial = new Display(display.type);
  const { program } = display;
  applyAttributes(tag, trial);
  if (recording) trial.load(recording);
  if (display.programDialect) trial.set("dialect", display.programDialect);
  if (program) trial.loadProgram(program.text, program.entry);
  applyAttributes(tag, trial);
  if (kind.isPaper || (kind.hasFaces && trial.get("face") === "figure")) trial.resize(display.width, display.height);
  if (kind.takes === "recording") trial.advance(kind.firstMs);
  return trial;
}

/** Attributes for the controls that would otherwise come out differently. */
function controlsOf(session: Session, recording: Recording | undefined, digits: number): [Tag, Uint32Array] {
  const { display, host, kind } = session;
  const moving = host.paused ? [] : (kind.moving?.(display) ?? []);
  const short = (value: Value): string => String(typeof value === "number" ? Number(value.toPrecision(digits)) : value);
  const tag = new Tag();
  for (let round = 1; ; round++) {
    const trial = tryOut(session, tag, recording);
    const wrong = display
      .controls()
      .filter(
        ({ name }) => !tag.has(name) && !moving.includes(name) && short(trial.get(name)) !== short(display.get(name)),
      );
    for (const { name } of wrong) tag.set(name, short(display.get(name)));
    const frame = wrong.length === 0 || round === ROUNDS ? new Uint32Array(trial.frame().slice().buffer) : undefined;
    trial.free();
    if (frame) return [tag, frame];
  }
}

function shortestControls(session: Session): Tag {
  const recording = session.display.holdRecording();
  try {
    const [exact, wanted] = controlsOf(session, recording, 17);
    for (const digits of DIGITS) {
      const [tag, frame] = controlsOf(session, recording, digits);
      if (frame.every((pixel, index) => pixel === wanted[index])) return tag;
    }
    return exact;
  } finally {
    recording?.free();
  }
}

/** Fills in where the data comes from, and returns any that must stand inline. */
function addData({ display, shownFile, programFile }: Session, tag: Tag): string | undefined {
  const { program } = display;
  const source = program?.text === programFile?.text ? (programFile?.source ?? shownFile?.source) : undefined;
  const { intervalS, unit, separator, decimal, timeColumn } = shownFile?.corrections ?? {};
  if (source && "src" in source) tag.set("src", addressesOf(source).join(" "));
  if (source && "files" in source && !program) {
    // A header brings its signal files itself.
    const hasHeader = source.files.some(({ name }) => /\.hea$/i.test(name));
    const named = source.files.filter(({ name }) => !(hasHeader && /\.(dat|d\d+|\d+)$|^[^.]*$/i.test(name)));
    tag.set("src", named.map(({ name }) => encodeURIComponent(name)).join(" "));
  }
  for (const [name, value] of Object.entries({
    interval: intervalS,
    unit,
    separator,
    decimal,
    "time-column": timeColumn,
  }))
    if (value !== undefined) tag.set(name, String(value));
  if (!program) return source && "text" in source ? source.text : undefined;

  const trial = new Display(display.type);
  const isDemonstration = trial.program?.text === program.text && trial.program.entry === program.entry;
  const dialect = display.programDialect ?? "auto";
  if (dialect === "auto") tag.delete("dialect");
  else tag.set("dialect", dialect);
  trial.set("dialect", dialect);
  trial.loadProgram(program.text);
  if (trial.program?.entry !== program.entry) tag.set("entry", String(program.entry));
  trial.free();
  return isDemonstration || tag.has("src") ? undefined : program.text;
}

export function embedCode(session: Session): string {
  session.settle();
  const { display, host } = session;
  if (isOn(host, "tour")) return `<flyback-display type="${display.type}" tour></flyback-display>`;
  const tag = new Tag([["type", display.type]]);
  const inline = addData(session, tag);
  for (const name of ["alt", "poster"]) if (host.getAttribute(name)) tag.set(name, host.getAttribute(name) ?? "");
  for (const [name, value] of shortestControls(session)) tag.set(ALIASES[name] ?? name, value);
  const drawing = display.drawing(host.paused);
  if (drawing) tag.set("drawing", drawing);
  const attributes = [...tag].map(([name, value]) => ` ${name}="${references(value, /[&"<>\n\r]/g)}"`);
  const switches = ["paused", "controls", "inspector"].filter((name) => isOn(host, name)).map((name) => ` ${name}`);
  // Markdown would end the HTML at a blank line, and MDX would run what is in braces. One first line break is dropped
  // by the parser, and another by the element.
  const escaped = inline && references(inline.replace(/^(?=[ \t]*\r?\n)/, "\n\n"), /[&<>{}\r]|\n(?=[ \t]*\r?\n)/g);
  return `<flyback-display${attributes.join("")}${switches.join("")}>${escaped ? `<pre>${escaped}</pre>` : ""}</flyback-display>`;
}
