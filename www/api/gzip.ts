// Gzipped files, unpacked by the browser.

import { LONGEST_RECORDING } from "../../build/generated/facts.ts";
import { InputError } from "./guard.ts";

const SIGNATURE = [0x1f, 0x8b, 8] as const;
const HEADER_BYTES = 10;
const SEARCHED_BYTES = 1 << 20;
/** Twice as many as bgzip makes of the longest recording. */
const MOST_MEMBERS = 16_384;
/** Packed data looks like a header by chance about once in 10 GiB. */
const MOST_MISSES = 4;

/** Empty if the file cannot be read, which is reported when it is read whole. */
export async function headOf(file: Blob, length: number): Promise<Uint8Array> {
  const head = await file
    .slice(0, length)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return new Uint8Array(head);
}

const hasSignature = (bytes: Uint8Array, at: number): boolean => SIGNATURE.every((byte, by) => bytes[at + by] === byte);

/** RFC 1952 keeps the top three flags clear, and has three values for the extra flags. */
const isHeader = (bytes: Uint8Array, at: number): boolean =>
  hasSignature(bytes, at) && (bytes[at + 3] ?? 0xff) < 0x20 && [0, 2, 4].includes(bytes[at + 8] ?? 0xff);

/** One member's contents, which stop short once they pass `room`. Undefined unless the blob is just that member. */
async function inflateMember(blob: Blob, room: number, signal: AbortSignal | undefined): Promise<Blob | undefined> {
  const reader = blob.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  try {
    for (let size = 0; size <= room; ) {
      signal?.throwIfAborted();
      const { value } = await reader.read();
      if (!value) break;
      chunks.push(value);
      size += value.length;
    }
    return new Blob(chunks);
  } catch {
    signal?.throwIfAborted();
    return undefined;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Where a member may end: before each later header, and with the file. */
async function* possibleEnds(file: File): AsyncGenerator<number> {
  for (let start = 1; start < file.size; start += SEARCHED_BYTES) {
    const bytes = await headOf(file.slice(start), SEARCHED_BYTES + HEADER_BYTES);
    for (let at = bytes.indexOf(SIGNATURE[0]); at >= 0; at = bytes.indexOf(SIGNATURE[0], at + 1))
      if (at < SEARCHED_BYTES && isHeader(bytes, at)) yield start + at;
  }
  yield file.size;
}

/** The browser takes only one member, and does not say where it ends. bgzip and loggers that append write many. */
async function inflateMembers(file: File, room: number, signal: AbortSignal | undefined): Promise<Blob | undefined> {
  const members: Blob[] = [];
  let [start, size, misses] = [0, 0, 0];
  for await (const end of possibleEnds(file)) {
    const member = await inflateMember(file.slice(start, end), room - size, signal);
    if (member) {
      members.push(member);
      [start, size] = [end, size + member.size];
    } else misses++;
    if (members.length > MOST_MEMBERS || misses > MOST_MISSES) break;
    if (start === file.size || size > room) return new Blob(members);
  }
  return undefined;
}

async function inflate(file: File, room: number, signal: AbortSignal | undefined): Promise<File> {
  const contents = (await inflateMember(file, room, signal)) ?? (await inflateMembers(file, room, signal));
  if (contents && contents.size <= room) return new File([contents], file.name.replace(/\.gz(ip)?$/i, ""));
  // A signal without a header may begin with the same three bytes.
  if (!contents && /\.dat$/i.test(file.name)) return file;
  const problem = contents
    ? `unpacked, it is over the limit of ${LONGEST_RECORDING / 2 ** 20} MiB`
    : `this gzip archive is damaged, cut off or in more than ${MOST_MEMBERS} parts`;
  throw new InputError(`${file.name}: ${problem}`, undefined);
}

/** The files, with any that are gzipped unpacked. The limit on size applies to what comes out. */
export async function unpacked(files: File[], signal: AbortSignal | undefined): Promise<File[]> {
  const all: File[] = [];
  for (const file of files) {
    const room = all.reduce<number>((room, { size }) => room - size, LONGEST_RECORDING);
    all.push(hasSignature(await headOf(file, SIGNATURE.length), 0) ? await inflate(file, room, signal) : file);
  }
  return all;
}
