import { button, group, html, setAttributes, setText } from "../dom.ts";
import type { Session } from "../session.ts";
import type { Tool } from "./index.ts";

const BOARD_PORT = 8;
const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

/** Eight toggle switches and a strobe, to send the dots board one word at a time. */
export function switchesTool({ display }: Session): Tool {
  let word = 0o201;
  const octal = html("p", { class: "note" });
  const toggles = BITS.map((bit) => button("", () => set(word ^ (1 << bit))));
  function set(next: number): void {
    word = next;
    toggles.forEach((toggle, index) => {
      const high = (word >> (7 - index)) & 1;
      setText(toggle, String(high));
      setAttributes(toggle, { "aria-label": `Bit ${7 - index}: ${high}`, "aria-pressed": String(high === 1) });
    });
    setText(
      octal,
      `Octal ${word.toString(8).padStart(3, "0")}. 0xx sets X and 1xx Y; 201 stops the scan, 202 lights a dot, 206 scans.`,
    );
  }
  set(word);
  const send = (): void => {
    display.set("cpu", false);
    display.out(BOARD_PORT, word);
  };
  return {
    root: group(
      "Toggle switches",
      false,
      html("div", { class: "switches" }, ...toggles),
      octal,
      button("Send the word", send),
    ),
  };
}
