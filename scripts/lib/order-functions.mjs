// Finds an order that puts functions that look alike together, since gzip sees only 32 kB back.

const CODE_SECTION = 10;
/** Functions are compared by their runs of this many bytes. */
const RUN = 5;
const WINDOW = 32_768;
/** A match this many bytes back is worth half as much, since its distance takes more bits. */
const HALF_WORTH = 4000;

/** @typedef {{ users: number, weight: number, lastSeen: number }} Run */

/** @param {Buffer} wasm */
function functionBodies(wasm) {
  let at = 8;
  const number = () => {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = wasm.readUInt8(at++);
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  };
  const sized = () => {
    const size = number();
    at += size;
    return wasm.subarray(at - size, at);
  };
  while (wasm.readUInt8(at++) !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/**
 * For each body, the runs that it shares with another. Rare ones say the most about kinship.
 * @param {Buffer[]} bodies
 */
function sharedRuns(bodies) {
  /** @type {Map<string, Run>} */
  const known = new Map();
  const lists = bodies.map((body) => {
    /** @type {Set<Run>} */
    const runs = new Set();
    for (let at = 0; at + RUN <= body.length; at++) {
      const key = body.toString("latin1", at, at + RUN);
      const run = known.get(key) ?? { users: 0, weight: 0, lastSeen: -WINDOW };
      known.set(key, run);
      runs.add(run);
    }
    for (const run of runs) run.users++;
    return [...runs];
  });
  for (const run of known.values()) run.weight = run.users ** -0.25;
  return lists.map((runs) => runs.filter((run) => run.users > 1));
}

/**
 * Takes next whichever function has most in common with those just before it.
 * @param {Buffer[]} bodies
 */
function order(bodies) {
  const runs = sharedRuns(bodies);
  const waiting = [...bodies.keys()];
  const placed = [];
  let position = 0;
  /** @param {number} index */
  const likeness = (index) => {
    let [found, all] = [0, 1];
    for (const { weight, lastSeen } of runs[index]) {
      all += weight;
      if (position - lastSeen < WINDOW) found += weight / (1 + (position - lastSeen) / HALF_WORTH);
    }
    return found / all;
  };
  while (waiting.length > 0) {
    const scores = waiting.map(likeness);
    const [next] = waiting.splice(scores.indexOf(Math.max(...scores)), 1);
    placed.push(next);
    position += bodies[next].length;
    for (const run of runs[next]) run.lastSeen = position;
  }
  return placed;
}

/** @type {(number: number) => number[]} */
const encoded = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...encoded(number >> 7)]);
/** @param {number[]} bytes */
const withLength = (bytes) => [...encoded(bytes.length), ...bytes];
/** @param {string} string */
const text = (string) => withLength([...Buffer.from(string)]);

/** @param {string[]} names */
function nameSection(names) {
  const entries = names.flatMap((name, index) => [...encoded(index), ...text(name)]);
  return Buffer.from([0, ...withLength([...text("name"), 1, ...withLength([...encoded(names.length), ...entries])])]);
}

/**
 * The module with each function named by its new place, for wasm-opt to sort them by.
 * @param {Buffer<ArrayBuffer>} wasm
 */
export function withNamesInOrder(wasm) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function");
  const placed = order(functionBodies(wasm));
  const places = [...imported.keys(), ...placed.map((_, index) => imported.length + placed.indexOf(index))];
  return Buffer.concat([wasm, nameSection(places.map((place) => `f${100_000 + place}`))]);
}
