// An experiment is a button whose data attributes say what to do, in this order:
// `act` presses a button, `example` runs a program, `text` and `set` change controls, and `out`
// sends the board a word. Ending it gives back all that was there.

import type { Display, Value } from "flyback";
import { button, html } from "../ui/dom.ts";
import type { Machine } from "./machines.ts";

const caption = html("p", { role: "status" });
const banner = html(
  "aside",
  { class: "banner", hidden: true, "aria-label": "Experiment" },
  caption,
  button("Keep", () => end?.("keep"), { "aria-label": "Keep the machine as it is now" }),
  button("End", () => end?.("restore"), { "aria-label": "End experiment" }),
);
/** Ends the experiment that is running. */
let end: ((outcome: "keep" | "restore") => void) | undefined;

function perform(display: Display, { act, example, text, set = "", out }: DOMStringMap): void {
  if (act) display.act(act);
  const chosen = display.examples().find(({ name }) => name === example);
  if (chosen) display.loadProgram(chosen.text);
  const pairs = set.split(" ").flatMap((pair) => (pair ? [pair.split("=") as [string, string]] : []));
  if (text) pairs.push(["text", text]);
  for (const [name, written] of pairs) {
    const value: Value = typeof display.get(name) === "string" ? written : JSON.parse(written);
    display.set(name, value);
  }
  if (out) display.out(Number(display.get("port")), Number(out));
}

function begin({ element, keeper }: Machine, display: Display, trigger: HTMLElement): void {
  keeper.suspend();
  const [held, running] = [element.hold(), new AbortController()];
  const { signal } = running;
  let wasChanged = false;
  end = (outcome) => {
    running.abort();
    [end, trigger.ariaPressed, banner.hidden] = [undefined, "false", true];
    // What the visitor did meanwhile is not lost either.
    keeper.resume(outcome === "restore" && wasChanged);
    if (outcome === "restore") held.restore();
    else held.release();
    keeper.flush();
  };
  perform(display, trigger.dataset);
  element.paused = false;
  const noteChange = (): void => {
    wasChanged = true;
  };
  // The experiment's own changes are announced first.
  queueMicrotask(() => element.addEventListener("change", noteChange, { signal }));
  element.addEventListener("loadstart", () => end?.("restore"), { signal });
  element.addEventListener("load", () => end?.("keep"), { signal });
  keeper.addEventListener("replace", () => end?.("restore"), { signal });

  [trigger.ariaPressed, banner.hidden] = ["true", false];
  caption.replaceChildren(
    html("strong", {}, `${trigger.textContent}. `),
    trigger.nextElementSibling?.textContent ?? "",
  );
  element.scrollIntoView();
}

export function offerExperiments(machine: Machine): void {
  document.body.append(banner);
  for (const trigger of machine.section.querySelectorAll<HTMLElement>(".experiments button")) {
    trigger.addEventListener("click", () => {
      const { display } = machine.element;
      const wasRunning = trigger.ariaPressed === "true";
      end?.("restore");
      if (!wasRunning && display?.freed === false) begin(machine, display, trigger);
    });
  }
}
