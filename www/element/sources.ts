// Where an element's data comes from: an address, or text inside the tag.

import { download } from "../api/wasm.ts";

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
  return async (signal) => [await fetchFile(new URL(address, base), signal)];
}

export function inlineText(host: HTMLElement): string | undefined {
  const script = host.querySelector(':scope > script[type="text/plain"]');
  return script?.textContent.replace(/^[ \t]*\r?\n/, "").replace(/[ \t]+$/, "") || undefined;
}

export function fromText(text: string): Source {
  return async () => [new File([text], "the inline data")];
}
