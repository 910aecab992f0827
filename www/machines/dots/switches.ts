import { DOTS } from "../../../build/generated/facts.ts";
import { button, group, html, setAttributes, setText } from "../../ui/dom.ts";
import type { Bench, Tool } from "../../ui/tool.ts";

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

const inOctal = (word: number): string => word.toString(8).padStart(3, "0");

/** Eight toggle switches and a strobe, to send the dots board one word at a time. */
export function switchesTool({ display }: Bench): Tool {
  let word: number = DOTS.stopScan;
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
      `Octal ${inOctal(word)}. 0xx sets X and 1xx Y; ${inOctal(DOTS.stopScan)} stops the scan, ${inOctal(DOTS.lightDot)} lights a dot, ${inOctal(DOTS.startScan)} scans.`,
    );
  }
  set(word);
  const send = (): void => {
    display.set("cpu", false);
    display.out(Number(display.get("port")), word);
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
