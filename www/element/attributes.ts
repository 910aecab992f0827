import type { Display } from "../api/display.ts";
import { messageOf } from "../api/wasm.ts";
import { parseValue } from "../ui/quantities.ts";

/**
 * Sets the controls that have these names from the element's attributes; one that is absent gives
 * the default. Good values are applied even if another is refused. Returns whether any was a control.
 */
export function applyAttributes(host: HTMLElement, display: Display, names: string[]): boolean {
  const controls = names.length > 0 ? display.controls().filter((control) => names.includes(control.name)) : [];
  const problems = controls.flatMap((control) => {
    const text = host.getAttribute(control.name);
    try {
      display.set(control.name, text === null ? control.default : parseValue(control, text));
      return [];
    } catch (error) {
      return [`The attribute ${messageOf(error)}`];
    }
  });
  if (problems.length > 0) throw new Error(problems.join(". "));
  return controls.length > 0;
}
