// Where an element's data comes from: an address, or text inside the tag.

import { companions } from "../api/functions.ts";
import { download } from "../api/wasm.ts";

/** More than any program, text or header that a display takes. */
const LONGEST_TEXT_BYTES = 2 << 20;

/** Gives the files to open. It is kept, so that an element that is put back can open them again. */
export type Source = (signal: AbortSignal) => Promise<File[]>;

async function fetchFile(url: URL, signal: AbortSignal): Promise<File> {
  const last = /^(blob|data):/.test(url.protocol) ? "" : url.pathname.split("/").pop();
  const name = new URLSearchParams(`name=${last?.replace(/[+&]/g, encodeURIComponent)}`).get("name") || "the data";
  return new File([await (await download(url, signal)).blob()], name);
}

export function fromAddress(address: string): Source {
  // Resolved now: a site that navigates without reloading changes the base later.
  const base = document.baseURI;
  return async (signal) => {
    const url = new URL(address, base);
    const file = await fetchFile(url, signal);
    // A header may name only files that lie beside it.
    const others = file.size > LONGEST_TEXT_BYTES ? [] : companions(new Uint8Array(await file.arrayBuffer()));
    const beside = (name: string): URL => new URL(encodeURIComponent(name.split(/[/\\]/).pop() ?? ""), url);
    return [file, ...(await Promise.all(others.map((name) => fetchFile(beside(name), signal))))];
  };
}

export function inlineText(host: HTMLElement): string | undefined {
  // Some sites run every script that they swap in, whatever its type, so a <pre> will do too.
  const holder = host.querySelector(':scope > :is(script[type="text/plain"], pre)');
  return holder?.textContent.replace(/^[ \t]*\r?\n/, "").replace(/[ \t]+$/, "") || undefined;
}

export function fromText(text: string): Source {
  return async () => [new File([text], "the inline data")];
}

/** The text of a single file: UTF-8, UTF-16 or Windows-1252. */
export async function readText(files: File[]): Promise<string> {
  const [file] = files;
  if (!file || files.length > 1) throw new Error(`${files.length} files were given; open one at a time`);
  if (file.size > LONGEST_TEXT_BYTES)
    throw new Error(`${file.name}: ${file.size} bytes is too long for a program or text`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second, third, fourth] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second && third === 0);
  try {
    return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
