import { group, html } from "../ui/dom.ts";
import type { Tool } from "../ui/tool.ts";

/** The mnemonics of 1972, the later ones, what they do, and their states. */
const INSTRUCTIONS = [
  ["Lds", "MOV d,s", "Copy s to d", "5; 8 from M, 7 to M"],
  ["LdI n", "MVI d,n", "Put n in d", "8; 9 for M"],
  ["INd DCd", "INR DCR", "Add or subtract 1, leaving the carry; not for A or M", "5"],
  ["ADs ACs", "ADD ADC", "Add to A, or with the carry", "5; 8 for M"],
  ["SUs SBs", "SUB SBB", "Subtract from A, or with the borrow", "5; 8 for M"],
  ["NDs XRs ORs", "ANA XRA ORA", "And, exclusive or, or; they clear the carry", "5; 8 for M"],
  ["CPs", "CMP", "Set the flags as A − s would", "5; 8 for M"],
  ["ADI … CPI n", "ADI … CPI n", "The same with n; NDI became ANI", "8"],
  ["RLC RRC", "RLC RRC", "Rotate A, and copy the bit to the carry", "5"],
  ["RAL RAR", "RAL RAR", "Rotate A through the carry", "5"],
  ["JMP CAL a", "JMP CALL a", "Jump or call; calls nest seven deep", "11"],
  ["JTf JFf a", "JC JNC JZ JNZ JM JP JPE JPO", "Jump if flag f is true, or false", "11; 9 if not"],
  ["CTf CFf a", "CC CNC …", "Call likewise", "11; 9 if not"],
  ["RET RTf RFf", "RET RC RNC …", "Return, always or likewise", "5; 3 if not"],
  ["RST n", "RST n", "Call address 8 × n", "5"],
  ["INP p", "IN p", "Read port 0 to 7 into A", "8"],
  ["OUT p", "OUT p", "Send A to port 8 to 31", "6"],
  ["HLT", "HLT", "Stop", "4"],
];

export function referenceTool(): Tool {
  const line = (tag: "th" | "td", cells: string[]): HTMLElement =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  const key =
    "d and s are A, B, C, D, E, H, L, or M, the byte at H and L. f is C, Z, S or P: carry, zero, sign or even parity.";
  const table = html(
    "table",
    { class: "reference" },
    line("th", ["1972", "Later", "Does", "States"]),
    ...INSTRUCTIONS.map((cells) => line("td", cells)),
  );
  return { root: group("Instructions", false, html("p", { class: "note" }, key), table) };
}
