import type { Probe } from "../api/types.ts";
import { button, group, html, row, setAttributes, setText } from "../ui/dom.ts";
import { formatAddress, formatByte } from "../ui/numbers.ts";
import type { Bench } from "../ui/tool.ts";

const LISTED = 7;
const [MEMORY_ROWS, MEMORY_COLUMNS] = [8, 8];

/** Jumps and calls are 1x0, 1x2, 1x4 and 1x6 in octal. */
const hasAddress = (opcode: number): boolean => (opcode & 0o301) === 0o100;

/** The 8008: registers, flags, stack, the code at the PC, breakpoints, and memory. */
export class ProcessorView {
  readonly root: HTMLElement;
  readonly memory: HTMLDetailsElement;
  readonly #bench: Bench;
  readonly #listeners = new AbortController();
  readonly #state = html("pre");
  readonly #field = html("input", { type: "text", name: "breakpoints", placeholder: "a label, or 00/010" });
  readonly #later = html("input", { type: "checkbox" });
  readonly #problem = html("p", { class: "problem", role: "alert" });
  readonly #place = html("input", { type: "text", name: "memory", placeholder: "at H and L" });
  readonly #dump = html("pre", { class: "dump" });
  readonly #lines = Array.from({ length: LISTED }, (_, line) =>
    button("", () => this.#bench.breakpoints.toggle(this.#addresses[line] ?? 0), {
      title: "Sets or clears a breakpoint",
    }),
  );
  #addresses: number[] = [];

  constructor(bench: Bench) {
    const { breakpoints } = bench;
    this.#bench = bench;
    this.#field.addEventListener("change", () => {
      breakpoints.text = this.#field.value;
    });
    breakpoints.addEventListener("change", () => this.#followBreakpoints(), { signal: this.#listeners.signal });
    this.#later.addEventListener("change", () => this.#list());
    const columns = html("div", { class: "processor" }, this.#state, html("div", { class: "listing" }, ...this.#lines));
    const settings = html(
      "div",
      { class: "tools" },
      html("label", { class: "tools grows" }, "Breakpoints", this.#field),
      html("label", { class: "tools" }, this.#later, "Later mnemonics"),
    );
    this.root = group("The 8008, in octal", true, columns, settings, this.#problem);
    this.memory = group("Memory", false, row("Label or address", this.#place), this.#dump);
    this.memory.addEventListener("toggle", () => bench.display.freed || this.#showMemory());
    this.#place.addEventListener("input", () => this.#showMemory());
    this.#followBreakpoints();
  }

  #followBreakpoints(): void {
    const { text, unknown } = this.#bench.breakpoints;
    this.#field.value = text;
    setText(this.#problem, unknown ? `"${unknown}" is neither a label nor an address from 00/000 to 77/377` : "");
    this.#list();
  }

  #list(): void {
    const { display, breakpoints } = this.#bench;
    const [listing, memory] = [display.disassemble(LISTED, this.#later.checked ? "later" : "1972"), display.memory()];
    this.#addresses = listing.map(({ address }) => address);
    listing.forEach(({ address, text }, index) => {
      const [line, [opcode = 0, low = 0, high = 0]] = [this.#lines[index] as HTMLElement, memory.subarray(address)];
      const [own, target] = [
        breakpoints.labelAt(address),
        hasAddress(opcode) && breakpoints.labelAt(((high & 0o77) << 8) | low),
      ];
      const named = target ? text.replace(/\S+$/, () => target) : text;
      setText(line, `${index ? " " : "▸"} ${formatAddress(address)} ${(own ? `${own}:` : "").padEnd(8)} ${named}`);
      setAttributes(line, { "aria-pressed": String(breakpoints.addresses.includes(address)) });
    });
  }

  #showMemory(): void {
    if (!this.memory.open) return;
    const { display, breakpoints } = this.#bench;
    const [{ h = 0, l = 0 }, typed, memory] = [display.probes(), this.#place.value.trim(), display.memory()];
    const wanted = typed ? breakpoints.addressOf(typed) : ((h & 0o77) << 8) | l;
    if (wanted === undefined) {
      setText(this.#dump, `"${typed}" is neither a label nor an address`);
      return;
    }
    const first = Math.min(wanted - (wanted % MEMORY_COLUMNS), memory.length - MEMORY_ROWS * MEMORY_COLUMNS);
    const rows = Array.from({ length: MEMORY_ROWS }, (_, row) => {
      const address = first + row * MEMORY_COLUMNS;
      const bytes = [...memory.subarray(address, address + MEMORY_COLUMNS)];
      const numbers = bytes.map((byte, at) => (address + at === wanted ? "▸" : " ") + formatByte(byte));
      const text = String.fromCharCode(...bytes.map((byte) => byte & 0x7f)).replace(/[^ -~]/g, "·");
      return `${formatAddress(address)}${numbers.join("")} ${text}`;
    });
    setText(this.#dump, rows.join("\n"));
  }

  show(probes: Map<string, Probe>): void {
    const value = (name: string): number => probes.get(name)?.value ?? 0;
    const flags = ["carry", "zero", "sign", "parity"];
    const lines = [..."abcdehl"].map((register, index) => {
      const flag = flags[index] ?? (index === 6 ? "state" : "");
      return `${register.toUpperCase()} ${formatByte(value(register))}  ${flag.padEnd(7)}${String(flag && value(flag)).padEnd(3)}stack ${index + 1} ${formatAddress(value(`stack${index + 1}`))}`;
    });
    setText(this.#state, lines.join("\n"));
    this.#list();
    this.#showMemory();
  }

  dispose(): void {
    this.#listeners.abort();
  }
}
