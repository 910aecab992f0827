import { I8008 } from "../../build/generated/facts.ts";
import type { Display } from "../api/display.ts";
import type { Listing } from "../api/types.ts";
import { formatAddress, parseNumber } from "./numbers.ts";

/** Where the 8008 is to stop, as labels and addresses. One at a label moves with it when the program changes. */
export class Breakpoints extends EventTarget {
  readonly #display: Display;
  #words: string[] = [];
  #listing: Listing | undefined;
  #addresses: number[] | undefined;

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
    this.#words = others.length < this.#words.length ? others : [...others, word];
    this.#announce();
  }

  /** Another program has been loaded. */
  follow(): void {
    this.#listing = undefined;
    this.#announce();
  }

  #announce(): void {
    this.#addresses = undefined;
    this.dispatchEvent(new Event("change"));
  }
}
