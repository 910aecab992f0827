// Gzipped files, unpacked by the browser.

import { LONGEST_RECORDING } from "../../build/generated/facts.ts";
import { InputError } from "./guard.ts";

/** Empty if the file cannot be read, which is reported when it is read whole. */
export async function headOf(file: File, length: number): Promise<Uint8Array> {
  const head = await file
    .slice(0, length)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return new Uint8Array(head);
}

const isGzip = async (file: File): Promise<boolean> => (await headOf(file, 3)).join() === "31,139,8";

async function inflate(file: File, room: number, signal: AbortSignal | undefined): Promise<File> {
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  try {
    for (let size = 0; size <= room; ) {
      signal?.throwIfAborted();
      const { value } = await reader.read();
      if (!value) return new File(chunks, file.name.replace(/\.gz(ip)?$/i, ""));
      chunks.push(value);
      size += value.length;
    }
  } catch (cause) {
    signal?.throwIfAborted();
    // A signal without a header may begin with the same three bytes.
    if (/\.dat$/i.test(file.name)) return file;
    throw new InputError(
      `${file.name}: this gzip archive is damaged, cut off or in several parts; unpack it first`,
      undefined,
      { cause },
    );
  } finally {
    reader.cancel().catch(() => {});
  }
  throw new InputError(`${file.name}: unpacked, it is over the limit of ${LONGEST_RECORDING / 2 ** 20} MiB`, undefined);
}

/** The files, with any that are gzipped unpacked. The limit on size applies to what comes out. */
export async function unpacked(files: File[], signal: AbortSignal | undefined): Promise<File[]> {
  const all: File[] = [];
  for (const file of files) {
    const room = all.reduce<number>((room, { size }) => room - size, LONGEST_RECORDING);
    all.push((await isGzip(file)) ? await inflate(file, room, signal) : file);
  }
  return all;
}
