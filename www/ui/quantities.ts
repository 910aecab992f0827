import { PREFIXABLE_UNITS, SI_PREFIXES } from "../../build/generated/facts.ts";
import type { Control, Value } from "../api/types.ts";

const PREFIXES: readonly string[] = SI_PREFIXES;
const PREFIXED_UNITS: readonly string[] = PREFIXABLE_UNITS;
const UNPREFIXED = PREFIXES.indexOf("");

/** `0.0002` and `s` give `200 µs`. */
export function formatQuantity(value: number, unit: string, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const prefixable = PREFIXED_UNITS.includes(unit) && rounded !== 0 && !(unit === "s" && Math.abs(rounded) >= 1);
  const thousands = prefixable ? Math.floor(Number(rounded.toExponential().split("e")[1]) / 3) : 0;
  const prefix = PREFIXES[thousands + UNPREFIXED];
  if (prefix === undefined) return `${rounded} ${unit}`;
  return `${Number((rounded / 1000 ** thousands).toPrecision(digits))} ${prefix}${unit}`.trim();
}

/** `0.012` gives `12 ms`, and `9000` gives `2.5 h`. */
export function formatDuration(seconds: number): string {
  const [length, unit] =
    (
      [
        [86_400, "days"],
        [3600, "h"],
        [60, "min"],
      ] as const
    ).find(([length]) => seconds >= 2 * length) ?? [];
  return length ? `${Number((seconds / length).toPrecision(3))} ${unit}` : formatQuantity(seconds, "s", 3);
}

/** `1520.25` gives `25:20.3`, and `3723` gives `1:02:03`. */
export function formatClockTime(seconds: number): string {
  const tenths = Math.round(10 * Math.abs(seconds));
  const [hours, minutes, rest] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60, (tenths % 600) / 10];
  const padded = (part: number): string => (part < 10 ? `0${part}` : String(part));
  return `${seconds < 0 && tenths > 0 ? "-" : ""}${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(rest)}`;
}

/** Reads `2.5`, `2,5`, `2.5e-3`, `2.5m` or `2.5 ms`. Gives NaN for anything else. */
export function parseQuantity(text: string, unit: string): number {
  let rest = text.trim().replace("−", "-").replace(",", ".");
  if (unit && rest.toLowerCase().endsWith(unit.toLowerCase())) rest = rest.slice(0, -unit.length);
  const [, digits, exponent = "0", prefix = ""] =
    /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d+))?\s*(\S?)\s*$/i.exec(rest) ?? [];
  const index = PREFIXES.indexOf(prefix.replace(/[uμ]/, "µ").replace("K", "k"));
  return index < 0 ? Number.NaN : Number(`${digits}e${Number(exponent) + 3 * (index - UNPREFIXED)}`);
}

/** Reads a sampling interval, or a rate. */
export function parseInterval(text: string): number {
  const seconds = /hz\s*$/i.test(text) ? 1 / parseQuantity(text, "Hz") : parseQuantity(text, "s");
  if (Number.isNaN(seconds)) throw new Error(`"${text}" is not an interval; write it like 2.5 ms or 400 Hz`);
  return seconds;
}

/** Reads `25:20` or `1:02:03.5` as seconds. Gives NaN for anything else. */
export function parseClockTime(text: string): number {
  if (!/^\d+(:[0-5]\d){1,2}([.,]\d+)?$/.test(text)) return Number.NaN;
  return text.split(":").reduce((seconds, part) => 60 * seconds + Number(part.replace(",", ".")), 0);
}

/** What an attribute or a text field means for a control. What makes no sense is passed on, to be refused. */
export function parseValue(control: Control, text: string): Value {
  if (typeof control.default === "string") return text;
  if (control.kind === "switch") {
    if (["", "true", "on", control.name].includes(text.toLowerCase())) return true;
    return ["false", "off"].includes(text.toLowerCase()) ? false : text;
  }
  const number =
    control.unit === "s" && text.includes(":") ? parseClockTime(text.trim()) : parseQuantity(text, control.unit);
  return Number.isNaN(number) ? text : number;
}
