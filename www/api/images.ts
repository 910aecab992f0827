// Programs as bytes. A display holds every program as text, so a raw image becomes Intel HEX.

import { I8008 } from "../../build/generated/facts.ts";
import * as check from "./arguments.ts";
import { InputError } from "./guard.ts";
import type { ListedLine } from "./types.ts";

const RECORD_BYTES = 16;

/** UTF-8, UTF-16 or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second && third === 0);
  try {
    return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** The text that some bytes are, unless they are machine code, in which small numbers are everywhere. */
function textOf(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes);
  const codes = Array.from(text.slice(0, 1 << 14).replace(/\0+$/, ""), (character) => character.charCodeAt(0));
  const share = (test: (code: number) => boolean): number => codes.filter(test).length / codes.length;
  const isText = share((code) => code < 9 || (code > 13 && code < 26)) < 0.01 && share((code) => code < 127) > 0.5;
  return isText && /[a-z\d]{2}/i.test(text) ? text : undefined;
}

export function toHex(stretches: Pick<ListedLine, "address" | "bytes">[]): string {
  const given = new Map(
    stretches.flatMap(({ address, bytes }) => bytes.map((byte, at) => [address + at, byte] as const)),
  );
  const records: number[][] = [];
  for (let address = 0; address < I8008.memory; address++) {
    const bytes: number[] = [];
    for (
      let byte = given.get(address);
      byte !== undefined && bytes.length < RECORD_BYTES;
      byte = given.get(address + bytes.length)
    )
      bytes.push(byte);
    if (bytes.length > 0) records.push([bytes.length, address >> 8, address & 0xff, 0, ...bytes]);
    address += Math.max(bytes.length - 1, 0);
  }
  const line = (record: number[]): string =>
    [...record, -record.reduce((sum, byte) => sum + byte) & 0xff]
      .map((byte) => byte.toString(16).padStart(2, "0"))
      .join("");
  return [...records, [0, 0, 0, 1]].map((record) => `:${line(record).toUpperCase()}\n`).join("");
}

/** A program's text. Bytes that are not text are an image, and are placed at `address`. */
export function sourceOf(program: string | Uint8Array, address = 0): string {
  if (typeof program === "string") return program;
  if (!check.isTyped(program, "Uint8Array")) check.refuse("the program", "a string or a Uint8Array", program);
  const text = program.length === 0 ? "" : textOf(program);
  if (text !== undefined) return text;
  if (check.integer("the address", address, I8008.memory - 1) + program.length > I8008.memory)
    throw new InputError(
      `an image of ${program.length} bytes at address ${address} does not fit in the 8008's 16 KiB`,
      undefined,
    );
  return toHex([{ address, bytes: [...program] }]);
}

/** Several programs as one, side by side in memory. */
export const sideBySide = (texts: string[]): string => texts.join(`\n${I8008.nextImage}\n`);

/** Which of those texts an error is about, and the error with that text's own line. */
export function blame(texts: string[], error: InputError): [number, InputError] {
  let line = error.line;
  for (const [index, text] of texts.entries()) {
    const lines = `${text}\n`.split(/\r*\n|\r/).length;
    if (line === undefined || line <= lines || index === texts.length - 1)
      return [index, new InputError(error.message.replace(/^line \d+/, `line ${line}`), line, { cause: error })];
    line -= lines;
  }
  return [0, error];
}
