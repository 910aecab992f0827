/** An array whose length differs each time it is asked, which trips an assertion in the bindings. */
export function shiftingArray() {
  let length = 0;
  return Object.defineProperty(new Float32Array(64), "length", { get: () => ++length });
}
