// WebAssembly would silently coerce arguments of the wrong type, so they are checked here.

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return typeof value === "object" && value ? Object.prototype.toString.call(value).slice(8, -1) : String(value);
}

export function refuse(name: string, allowed: string, value: unknown): never {
  throw new Error(`${name} must be ${allowed}, not ${describe(value)}`);
}

export function number(name: string, value: number): number {
  return typeof value === "number" ? value : refuse(name, "a number", value);
}

export function integer(name: string, value: number, most: number, least = 0): number {
  const fits = Number.isInteger(value) && value >= least && value <= most;
  return fits ? value : refuse(name, `a whole number from ${least} to ${most}`, value);
}

/** Also takes the 1 and 0 that a picture holds. */
export function flag(name: string, value: boolean): boolean {
  return [true, false, 1, 0].includes(value) ? !!value : refuse(name, "true or false", value);
}

export function text(name: string, value: string): string {
  return typeof value === "string" ? value : refuse(name, "a string", value);
}

/** Unlike `instanceof`, this accepts arrays from another frame or Node context. */
export function isTyped(value: unknown, type: string): boolean {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === type;
}

export function channels(value: Float32Array[]): Float32Array[] {
  if (!Array.isArray(value)) refuse("channels", "an array of Float32Array", value);
  for (let index = 0; index < value.length; index++) {
    if (!isTyped(value[index], "Float32Array")) refuse(`channels[${index}]`, "a Float32Array", value[index]);
  }
  return value;
}
