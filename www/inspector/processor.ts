import { I8008 } from "../../build/generated/facts.ts";
import type { Display } from "../api/display.ts";
import type { Probe } from "../api/types.ts";
import { button, group, html, row, setAttributes, setText } from "../ui/dom.ts";
import { formatAddress, parseNumber } from "../ui/numbers.ts";

const LISTED = 7;

/** The 8008: registers, flags, stack, the code at the PC, and breakpoints. */
export class ProcessorView {
  readonly root: HTMLElement;
  breakpoints: number[] = [];
  readonly #display: Display;
  readonly #state = html("pre");
  readonly #field = html("input", { type: "text", name: "breakpoints", placeholder: "00/010, 01/000" });
  readonly #problem = html("p", { class: "problem", role: "alert" });
  readonly #lines = Array.from({ length: LISTED }, (_, line) =>
    button("", () => this.#toggle(line), { title: "Sets or clears a breakpoint" }),
  );
  #addresses: number[] = [];

  constructor(display: Display) {
    this.#display = display;
    this.#field.addEventListener("change", () => this.#read());
    const columns = html("div", { class: "processor" }, this.#state, html("div", { class: "listing" }, ...this.#lines));
    this.root = group("The 8008, in octal", true, columns, row("Breakpoints", this.#field), this.#problem);
  }

  #read(): void {
    const words = this.#field.value.split(/[\s,;]+/).filter(Boolean);
    const isAddress = (word: string): boolean =>
      Number.isInteger(parseNumber(word)) && parseNumber(word) >>> 0 < I8008.memory;
    const wrong = words.find((word) => !isAddress(word));
    setText(this.#problem, wrong ? `"${wrong}" is not an address from 00/000 to 77/377` : "");
    this.breakpoints = words.filter(isAddress).map(parseNumber);
    this.#list();
  }

  #toggle(line: number): void {
    const address = this.#addresses[line] ?? 0;
    const others = this.breakpoints.filter((known) => known !== address);
    this.#field.value = (others.length < this.breakpoints.length ? others : [...others, address])
      .map(formatAddress)
      .join(", ");
    this.#read();
  }

  #list(): void {
    const listing = this.#display.disassemble(LISTED);
    this.#addresses = listing.map(({ address }) => address);
    listing.forEach(({ address, text }, index) => {
      const line = this.#lines[index] as HTMLElement;
      setText(line, `${index ? " " : "▸"} ${formatAddress(address)}  ${text}`);
      setAttributes(line, { "aria-pressed": String(this.breakpoints.includes(address)) });
    });
  }

  show(probes: Map<string, Probe>): void {
    const value = (name: string): number => probes.get(name)?.value ?? 0;
    const flags = ["carry", "zero", "sign", "parity"];
    const lines = [..."abcdehl"].map((register, index) => {
      const flag = flags[index] ?? (index === 6 ? "state" : "");
      const byte = value(register).toString(8).padStart(3, "0");
      return `${register.toUpperCase()} ${byte}  ${flag.padEnd(7)}${String(flag && value(flag)).padEnd(3)}stack ${index + 1} ${formatAddress(value(`stack${index + 1}`))}`;
    });
    setText(this.#state, lines.join("\n"));
    this.#list();
  }
}
