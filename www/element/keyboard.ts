import type { Display } from "../api/display.ts";
import { html } from "../ui/dom.ts";
import type { Stage } from "./stage.ts";

/** The field always holds something, or a phone would send nothing for Backspace. */
const FILLER = "    ";

/** A phone shows its keyboard only for a text field, so a tap on the screen gives the focus to one that is not seen. */
export function offerKeyboard(stage: Stage, display: Display, isWanted: () => boolean, signal: AbortSignal): void {
  const field = html("textarea", {
    class: "keyboard",
    tabindex: -1,
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    spellcheck: "false",
    "aria-label": `Type on the ${display.type}`,
  });
  let [before, isTouch] = [FILLER, false];
  const refill = (): void => {
    field.value = before = FILLER;
  };
  // Keyboards that predict words rewrite the end of the text, and name no keys.
  field.addEventListener("input", (event) => {
    const [old, typed] = [[...before], [...field.value]];
    const differs = old.findIndex((character, at) => character !== typed[at]);
    const kept = differs < 0 ? old.length : differs;
    for (const key of [...old.slice(kept).fill("Backspace"), ...typed.slice(kept)])
      display.key(key === "\n" ? "Enter" : key);
    before = field.value;
    if (!(event as InputEvent).isComposing && !before.startsWith(FILLER)) refill();
  });
  const onPress = ({ pointerType }: PointerEvent): void => {
    isTouch = pointerType === "touch";
  };
  const onTap = (): void => {
    if (!isTouch || !isWanted()) return;
    refill();
    field.focus({ preventScroll: true });
  };
  stage.canvas.addEventListener("pointerdown", onPress, { signal });
  stage.canvas.addEventListener("click", onTap, { signal });
  stage.glass.append(field);
  signal.addEventListener("abort", () => field.remove());
}
