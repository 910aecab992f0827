import type { Probe } from "../api/types.ts";

/** The 8008's world is octal, and SCELBI's notes give the latches in hex. */
const OCTAL = /^(word|pc|stack\d)$/;
const HEX = /^latch_/;

export const formatByte = (byte: number): string => byte.toString(8).padStart(3, "0");

export function formatAddress(address: number): string {
  return `${(address >> 8).toString(8).padStart(2, "0")}/${formatByte(address & 0xff)}`;
}

export function formatProbe({ name, bits, unit }: Probe, value: number): string {
  // A block of the diagram has room for a symbol, but not for a word.
  if (bits === 0) return `${Number(value.toFixed(3))} ${unit.length > 2 ? "" : unit}`.trim();
  if (OCTAL.test(name)) return bits > 8 ? formatAddress(value) : `0${formatByte(value)}`;
  return HEX.test(name) ? `0x${value.toString(16).toUpperCase().padStart(2, "0")}` : String(value);
}

/** Reads `00/200` and `0200` in octal, `0x80` in hex, and other numbers in decimal. */
export function parseNumber(text: string): number {
  const [, page, byte] = /^([0-7]+)\/([0-7]+)$/.exec(text) ?? [];
  if (page && byte) return Number.parseInt(page, 8) * 256 + Number.parseInt(byte, 8);
  return text ? Number(text.replace(/^0(?=\d)/, "0o").replace(",", ".")) : Number.NaN;
}

/** Where a program is to start. Nothing means its lowest address. */
export function parseEntry(text: string | null): number | undefined {
  return text?.trim() ? parseNumber(text.trim()) : undefined;
}
