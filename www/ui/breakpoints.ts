import { I8008 } from "../../build/generated/facts.ts";
import type { Display } from "../api/display.ts";
import type { Listing } from "../api/types.ts";
import { followLine } from "./lines.ts";
import { formatAddress, parseNumber } from "./numbers.ts";

/** Where the 8008 is to stop, as labels and addresses. When the program changes, only typed addresses stay put. */
export class Breakpoints extends EventTarget {
  readonly #display: Display;
  #words: string[] = [];
  #listing: Listing | undefined;
  #addresses: number[] | undefined;
  /** The addresses that were clicked and not typed, each with its line in `#source`. */
  #lines = new Map<string, number>();
  #source: string[] = [];
  #hasStoppedAtStart = false;

  constructor(display: Display) {
    super();
    this.#display = display;
  }

  /** Of the program that is loaded. */
  get listing(): Listing {
    this.#listing ??= this.#display.listing() ?? { lines: [], labels: [] };
    return this.#listing;
  }

  get text(): string {
    return this.#words.join(", ");
  }

  set text(text: string) {
    this.#words = text.split(/[\s,;]+/).filter(Boolean);
    this.#lines = new Map([...this.#lines].filter(([word]) => this.#words.includes(word)));
    this.#announce();
  }

  get addresses(): number[] {
    this.#addresses ??= this.#words.flatMap((word) => this.addressOf(word) ?? []);
    return this.#addresses;
  }

  /** The first word that names no place. */
  get unknown(): string | undefined {
    return this.#words.find((word) => this.addressOf(word) === undefined);
  }

  addressOf(word: string): number | undefined {
    const address =
      this.listing.labels.find(({ name }) => name.toLowerCase() === word.toLowerCase())?.address ?? parseNumber(word);
    return Number.isInteger(address) && address >= 0 && address < I8008.memory ? address : undefined;
  }

  labelAt(address: number): string | undefined {
    return this.listing.labels.findLast((label) => label.address === address)?.name;
  }

  toggle(address: number): void {
    const [others, label] = [this.#words.filter((word) => this.addressOf(word) !== address), this.labelAt(address)];
    const word = label && this.addressOf(label) === address ? label : formatAddress(address);
    const listed = this.listing.lines.find((listed) => listed.address === address);
    const isNew = others.length === this.#words.length;
    this.#words = isNew ? [...others, word] : others;
    if (isNew && listed && word !== label) this.#lines.set(word, listed.line - 1);
    else this.#lines.delete(word);
    this.#source = this.#readSource();
    this.#announce();
  }

  /** Running waits for the PC to change, so it would pass the first instruction. True once for each start. */
  stopsAtStart(): boolean {
    const { states, pc = 0 } = this.#display.probes();
    const stops = states === 0 && !this.#hasStoppedAtStart && this.addresses.includes(pc);
    this.#hasStoppedAtStart = states === 0 && (stops || this.#hasStoppedAtStart);
    return stops;
  }

  /** Another program has been loaded. */
  follow(): void {
    const [lines, before] = [this.#lines, this.#source];
    [this.#listing, this.#hasStoppedAtStart, this.#lines] = [undefined, false, new Map()];
    if (lines.size > 0) this.#source = this.#readSource();
    this.#words = this.#words.flatMap((word) => {
      const was = lines.get(word);
      if (was === undefined) return word;
      const line = followLine(was, before, this.#source);
      const listed = this.listing.lines.find((listed) => listed.line - 1 === line);
      if (listed) this.#lines.set(formatAddress(listed.address), listed.line - 1);
      return listed ? formatAddress(listed.address) : [];
    });
    this.#announce();
  }

  #readSource(): string[] {
    return this.#display.program?.text.split(/\r\n?|\n/) ?? [];
  }

  #announce(): void {
    this.#addresses = undefined;
    this.dispatchEvent(new Event("change"));
  }
}
