// Every call into the module goes through `guarded`, which turns its two kinds of failure into errors.

import type { Refusal } from "../../build/generated/types.ts";
import { take_panic } from "../../build/wasm/flyback_wasm.js";
import { loadedExports } from "./wasm.ts";

/** Input that the module refused. Nothing was changed. */
export class InputError extends Error {
  /** The line of the file or program that is at fault, from 1, if one is. */
  readonly line: number | undefined;

  constructor(message: string, line?: number, options?: { cause?: unknown }) {
    super(message, options);
    this.line = line;
  }
}

/** A bug in Flyback, or the end of its memory, stopped a call half way. */
export class PanicError extends Error {}

function isRefusal(thrown: unknown): thrown is Refusal {
  return typeof thrown === "object" && thrown !== null && "refusal" in thrown;
}

/** @internal */
export function guarded<Result>(call: () => Result): Result {
  const stack = loadedExports().__stack_pointer;
  const depth = stack.value;
  try {
    return call();
  } catch (thrown) {
    if (isRefusal(thrown)) throw new InputError(thrown.refusal, thrown.line);
    // Nothing unwinds, so the abandoned frames would use up the stack that all displays share.
    stack.value = depth;
    if (!(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
    const panic = take_panic()?.replace("\n", " ");
    const cause = panic ? `Flyback ${panic}` : `Flyback stopped, probably because memory is full (${thrown.message})`;
    throw new PanicError(cause, { cause: thrown });
  }
}
