// An experiment is a button whose data attributes say what to do, in this order:
// `act` presses a button, `example` runs a program, `text` and `set` change controls, and `out`
// sends the board a word. Ending it puts the controls and program back, and presses `undo`.

import type { Display, Value } from "flyback";
import { button, html } from "../ui/dom.ts";
import type { Machine } from "./machines.ts";

const caption = html("p", { role: "status" });
const banner = html(
  "aside",
  { class: "banner", hidden: true, "aria-label": "Experiment" },
  caption,
  button("End", () => end?.(), { "aria-label": "End experiment" }),
);
/** Ends the experiment that is running. */
let end: (() => void) | undefined;

function perform(display: Display, { act, example, text, set = "", out, undo }: DOMStringMap): () => void {
  const { program } = display;
  if (act) display.act(act);
  const chosen = display.examples().find(({ name }) => name === example);
  if (chosen) display.loadProgram(chosen.text);
  const pairs = set.split(" ").flatMap((pair) => (pair ? [pair.split("=") as [string, string]] : []));
  if (text) pairs.push(["text", text]);
  const changes = pairs.map(([name, written]) => {
    const before = display.get(name);
    const value: Value = typeof before === "string" ? written : JSON.parse(written);
    display.set(name, value);
    return { name, before, value };
  });
  if (out) display.out(Number(display.get("port")), Number(out));
  const running = display.program?.text;
  return () => {
    // Whatever the user has changed since is theirs, and stays.
    for (const { name, before, value } of changes) if (display.get(name) === value) display.set(name, before);
    if (program && running !== program.text && display.program?.text === running)
      display.loadProgram(program.text, program.entry);
    if (undo) display.act(undo);
  };
}

export function offerExperiments({ section, element }: Machine): void {
  document.body.append(banner);
  for (const trigger of section.querySelectorAll<HTMLElement>(".experiments button")) {
    trigger.addEventListener("click", () => {
      const { display } = element;
      const wasRunning = trigger.ariaPressed === "true";
      end?.();
      if (wasRunning || !display) return;
      const undo = perform(display, trigger.dataset);
      element.paused = false;
      end = () => {
        if (!display.freed) undo();
        end = undefined;
        trigger.ariaPressed = "false";
        banner.hidden = true;
        section.dispatchEvent(new Event("input"));
      };
      trigger.ariaPressed = "true";
      banner.hidden = false;
      caption.replaceChildren(
        html("strong", {}, `${trigger.textContent}. `),
        trigger.nextElementSibling?.textContent ?? "",
      );
      element.scrollIntoView();
    });
  }
}
