// Where an element's data comes from, and how it is fetched.

import { LONGEST_RECORDING } from "../../build/generated/facts.ts";
import { companions, isAnnotationFile, isWebPage } from "../api/functions.ts";
import { download } from "../api/wasm.ts";

/** More than any program, text or header that a display takes. */
const LONGEST_TEXT_BYTES = 2 << 20;

/** Files that were chosen, an address with the base that it had then, or text inside the tag. */
export type Source = { files: File[] } | { src: string; base: string } | { text: string };

interface Fetching {
  signal: AbortSignal;
  /** Whether the files are a recording, and not a program or text. */
  isRecording: boolean;
  /** The share is undefined while the length is not known. */
  onProgress(name: string, share: number | undefined): void;
}

/** `src` names several addresses, parted by blanks or commas, if each is plainly a file's. Otherwise it is one. */
function namesIn(src: string): string[] {
  const names = src.trim().split(/[?#]|^\s*data:/i.test(src) ? /,?\s+/ : /[\s,]+/);
  return names.every((name) => /^(blob|data|https?):|\.[a-z]\w*([?#]|$)/i.test(name)) ? names : [src];
}

export function addressesOf({ src, base }: { src: string; base: string }): URL[] {
  return namesIn(src).map((name) => {
    try {
      return new URL(name, base);
    } catch (cause) {
      throw new Error(`${JSON.stringify(name.slice(0, 200))} could not be fetched: it is not a valid address`, {
        cause,
      });
    }
  });
}

function fileNameOf(address: string): string {
  const last = /^\s*(blob|data):/i.test(address) ? "" : address.split(/[?#]/)[0]?.split("/").pop();
  return new URLSearchParams(`name=${last?.replace(/[+&]/g, encodeURIComponent)}`).get("name") || "the data";
}

/** What to call a source in a message. A WFDB record goes by its header. */
export function nameOf(source: Source): string {
  if ("text" in source) return "the inline data";
  const names = "files" in source ? source.files.map(({ name }) => name) : namesIn(source.src).map(fileNameOf);
  const header = names.find((name) => /\.hea$/i.test(name));
  if (header || names.length < 3) return header ?? names.join(" and ");
  return `${names[0]} and ${names.length - 1} more`;
}

/** Fetches files until they come to more than the limit between them. */
class Downloads {
  readonly #fetching: Fetching;
  readonly #limit: number;
  #bytes = 0;

  constructor(fetching: Fetching) {
    this.#fetching = fetching;
    this.#limit = fetching.isRecording ? LONGEST_RECORDING : LONGEST_TEXT_BYTES;
  }

  #check(name: string, bytes: number): void {
    if (bytes <= this.#limit) return;
    throw new Error(`${name}: ${Math.ceil(bytes / 2 ** 20)} MiB is over the limit of ${this.#limit / 2 ** 20} MiB`);
  }

  /** Gives the file, and the address that it was found at after any redirects. */
  async fetch(url: URL, name: string): Promise<[File, URL]> {
    const { signal, onProgress } = this.#fetching;
    onProgress(name, undefined);
    const response = await download(url, signal);
    const [length, before] = [Number(response.headers.get("content-length")), this.#bytes];
    const reader = (response.body ?? new Blob().stream()).getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    try {
      this.#check(name, before + length);
      for (;;) {
        const { value } = await reader.read().catch((cause: unknown) => {
          signal.throwIfAborted();
          throw new Error(`${url} could not be fetched: the connection was cut`, { cause });
        });
        if (!value) return [new File(chunks, name), new URL(response.url || url)];
        chunks.push(value);
        this.#bytes += value.length;
        this.#check(name, this.#bytes);
        // A compressed answer gives more bytes than it announced.
        onProgress(name, this.#bytes - before <= length ? (this.#bytes - before) / length : undefined);
      }
    } finally {
      reader.cancel().catch(() => {});
    }
  }
}

export async function filesOf(source: Source, fetching: Fetching): Promise<File[]> {
  if ("files" in source) return source.files;
  if ("text" in source) return [new File([source.text], nameOf(source))];
  const downloads = new Downloads(fetching);
  const wanted = addressesOf(source).map((url, index) => ({ url, name: fileNameOf(namesIn(source.src)[index] ?? "") }));
  const files: File[] = [];
  for (const { url: asked, name } of wanted) {
    const [file, url] = await downloads.fetch(asked, name);
    files.push(file);
    for (const path of fetching.isRecording ? await partsNamedBy(file, wanted.length === 1) : []) {
      // A file may name only those that lie beside it.
      const name = path.split(/[/\\]/).pop() ?? "";
      if (wanted.some((other) => other.name === name)) continue;
      if (/^(blob|data):/.test(url.protocol))
        throw new Error(`${file.name}: its signal file ${name} cannot lie beside it`);
      wanted.push({ url: new URL(encodeURIComponent(name), url), name });
    }
  }
  return files;
}

/** A WFDB header needs its signal files, and annotations that are alone need their header. */
async function partsNamedBy(file: File, isAlone: boolean): Promise<string[]> {
  const head = new Uint8Array(await file.slice(0, LONGEST_TEXT_BYTES).arrayBuffer());
  if (isAlone && isAnnotationFile(file.name, head)) return [file.name.replace(/[^.]*$/, "hea")];
  return file.size <= LONGEST_TEXT_BYTES ? companions(head) : [];
}

export function inlineText(host: HTMLElement): string | undefined {
  // Some sites run every script that they swap in, whatever its type, so a <pre> will do too.
  const holder = host.querySelector(':scope > :is(script[type="text/plain"], pre)');
  return holder?.textContent.replace(/^[ \t]*\r?\n/, "").replace(/[ \t]+$/, "") || undefined;
}

/** Waits until the parser has passed an element's end tag, since inline data may come in pieces. */
export function parsed(host: HTMLElement, signal: AbortSignal): Promise<void> {
  const page = host.ownerDocument;
  const isFollowed = (node: Node | null): boolean => !!node && (!!node.nextSibling || isFollowed(node.parentNode));
  return new Promise((resolve) => {
    const observer = new MutationObserver(check);
    function check(): void {
      if (page.readyState === "loading" && !isFollowed(host) && !signal.aborted) return;
      observer.disconnect();
      page.removeEventListener("readystatechange", check);
      resolve();
    }
    observer.observe(page, { childList: true, subtree: true });
    page.addEventListener("readystatechange", check);
    check();
  });
}

/** A program, or text for the plasma panel. */
export async function readShort(file: File, mayBeMarkup: boolean): Promise<Uint8Array> {
  if (file.size > LONGEST_TEXT_BYTES)
    throw new Error(`${file.name}: ${file.size} bytes is too long for a program or text`);
  const bytes = new Uint8Array(
    await file.arrayBuffer().catch((cause: unknown) => {
      throw new Error(`${file.name}: it could not be opened; it may be a folder, or have been moved`, { cause });
    }),
  );
  if (!mayBeMarkup && isWebPage(bytes))
    throw new Error(`${file.name}: this is a web page, not a program or plain text`);
  return bytes;
}
