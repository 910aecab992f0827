// The saved form of a display: `version.content.checksum`, in characters that a URL leaves alone.
// docs/api.md describes it. Whatever was saved in a released version must always open.

import type { DisplayType, Value } from "./types.ts";

const VERSION = "1";
/** Room for the longest program that a display takes. */
const LONGEST = 1_500_000;

export interface Saved {
  type: DisplayType;
  /** Only those that differ from their defaults. */
  controls: Record<string, Value>;
  program?: { text: string; entry: number } | undefined;
}

/** FNV-1a, which is enough to notice a link that was cut short or retyped. */
function checksum(content: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < content.length; index++) hash = Math.imul(hash ^ content.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function encode(saved: Saved): string {
  const bytes = Array.from(new TextEncoder().encode(JSON.stringify(saved)), (byte) => String.fromCharCode(byte));
  const content = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${VERSION}.${content}.${checksum(content)}`;
}

export function decode(text: string): Saved {
  if (text.length > LONGEST)
    throw new Error(`the saved settings have ${text.length} characters, over the limit of ${LONGEST}`);
  const [version = "", content = "", sum, ...rest] = text.trim().split(".");
  if (version !== VERSION && /^\d{1,4}$/.test(version) && sum) {
    throw new Error(`the settings were saved in format ${version}, and this Flyback reads only format ${VERSION}`);
  }
  try {
    if (version !== VERSION || sum !== checksum(content) || rest.length > 0) throw new Error("the checksum differs");
    const binary = atob(content.replaceAll("-", "+").replaceAll("_", "/"));
    const { type, controls, program } = JSON.parse(
      new TextDecoder().decode(Uint8Array.from(binary, (byte) => byte.charCodeAt(0))),
    );
    return { type, controls: { ...controls }, program };
  } catch (cause) {
    throw new Error("the saved settings are damaged or incomplete", { cause });
  }
}
