// What a tag's attributes mean for a display.

import type { Choices } from "../api/choices.ts";
import type { Display } from "../api/display.ts";
import type { Corrections } from "../api/recording.ts";
import { messageOf } from "../api/wasm.ts";
import { parseInterval, parseValue } from "../ui/quantities.ts";

/** An element, or a tag that is being written. */
export interface Attributes {
  getAttribute(name: string): string | null;
  getAttributeNames(): string[];
}

/** Second names, for controls whose own is taken by a member of every element. */
export const ALIASES: Readonly<Record<string, string>> = { focus: "beam-focus" };

/** Frameworks write a false value as text. */
export function isOn(attributes: Attributes, name: string): boolean {
  return !/^(false|off)$/i.test(attributes.getAttribute(name) ?? "false");
}

export function correctionsOf(attributes: Attributes): Corrections & Choices {
  const [interval, separator, decimal, column] = ["interval", "separator", "decimal", "time-column"].map(
    (name) => attributes.getAttribute(name) || undefined,
  );
  return {
    intervalS: interval ? parseInterval(interval) : undefined,
    unit: attributes.getAttribute("unit") ?? undefined,
    // The reader refuses a word that it does not know.
    ...({ separator, decimal } as Choices),
    timeColumn: column ? Number(column) : undefined,
  };
}

/**
 * Sets the controls that have these names from the attributes; one that is absent gives the default.
 * Good values are applied even if another is refused. Returns whether any name meant something.
 */
export function applyAttributes(
  attributes: Attributes,
  display: Display,
  names = attributes.getAttributeNames(),
): boolean {
  const isNamed = ({ name }: { name: string }): boolean => names.includes(name) || names.includes(ALIASES[name] ?? "");
  const controls = names.length > 0 ? display.controls().filter(isNamed) : [];
  const problems = new Set<string>();
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      problems.add(messageOf(error));
    }
  };
  // Some controls move others, which a second pass puts right.
  for (const control of [...controls, ...controls]) {
    const text =
      attributes.getAttribute(ALIASES[control.name] ?? control.name) ?? attributes.getAttribute(control.name);
    const value = text === null ? control.default : parseValue(control, text);
    attempt(() => value === display.get(control.name) || display.set(control.name, value));
  }
  const drawing = names.includes("drawing") && attributes.getAttribute("drawing");
  const refusals = [...problems].map((problem) => `The attribute ${problem}`);
  problems.clear();
  if (drawing) attempt(() => display.setDrawing(drawing.replace(/\s/g, "")));
  if (refusals.length + problems.size > 0) throw new Error([...refusals, ...problems].join(". "));
  return controls.length > 0 || !!drawing;
}
