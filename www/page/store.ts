// What the page keeps in the browser: descriptions in localStorage, and their files in IndexedDB.
// docs/page.md describes the stored form. Whatever a release has stored must always open.

import type { Description } from "flyback";

const VERSION = 1;
const FILES = "files";

type Recorded = NonNullable<Description["recording"]>;

/** A description whose files are named by a key. */
export interface Kept extends Omit<Description, "recording"> {
  recording?: (Omit<Recorded, "source"> & { name: string; filesKey: string }) | undefined;
  /** It came from a link and has not been changed, so the link can bring it back. */
  borrowed?: boolean;
}

/** One machine's work, and the work that it has replaced, the latest first. */
export interface Shelf {
  work: Kept | undefined;
  earlier: Kept[];
}

const isKept = (kept: Kept | undefined): kept is Kept => typeof kept?.saved === "string";

/** Throws if storage is forbidden. */
export function readShelf(type: string): Shelf {
  const text = localStorage.getItem(`flyback.${type}`);
  try {
    const { work, earlier } = JSON.parse(text ?? "");
    return { work: isKept(work) ? work : undefined, earlier: earlier.filter(isKept) };
  } catch {
    return { work: undefined, earlier: [] };
  }
}

/** Throws if storage is forbidden or full. */
export function writeShelf(type: string, shelf: Shelf): void {
  if (shelf.work || shelf.earlier.length > 0)
    localStorage.setItem(`flyback.${type}`, JSON.stringify({ version: VERSION, ...shelf }));
  else localStorage.removeItem(`flyback.${type}`);
}

async function withFiles<Result>(
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open("flyback", VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(FILES, mode);
    const request = use(transaction.objectStore(FILES));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

export const readFiles = (key: string): Promise<File[] | undefined> => withFiles("readonly", (store) => store.get(key));
export const writeFiles = (key: string, files: File[]): Promise<unknown> =>
  withFiles("readwrite", (store) => store.put(files, key));
export const deleteFiles = (key: string): Promise<unknown> => withFiles("readwrite", (store) => store.delete(key));
