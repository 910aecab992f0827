// Finds an order that puts functions that look alike together, since gzip sees only 32 kB back.

const CODE_SECTION = 10;
/** Functions are compared by their runs of this many bytes. */
const RUN = 5;
const WINDOW = 32_768;
/** A match this many bytes back is worth half as much, since its distance takes more bits. */
const HALF_WORTH = 4000;

function functionBodies(wasm) {
  let at = 8;
  const number = () => {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      value += (wasm[at] & 127) * weight;
      if (wasm[at++] < 128) return value;
    }
  };
  const sized = () => {
    const size = number();
    at += size;
    return wasm.subarray(at - size, at);
  };
  while (wasm[at++] !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** For each body, the runs that it shares with another. Rare ones say the most about kinship. */
function sharedRuns(bodies) {
  const known = new Map();
  const lists = bodies.map((body) => {
    const runs = new Set();
    for (let at = 0; at + RUN <= body.length; at++) {
      const key = body.toString("latin1", at, at + RUN);
      if (!known.has(key)) known.set(key, { users: 0, lastSeen: -WINDOW });
      runs.add(known.get(key));
    }
    for (const run of runs) run.users++;
    return [...runs];
  });
  for (const run of known.values()) run.weight = run.users ** -0.25;
  return lists.map((runs) => runs.filter((run) => run.users > 1));
}

/** Takes next whichever function has most in common with those just before it. */
function order(bodies) {
  const runs = sharedRuns(bodies);
  const [waiting, placed] = [new Set(bodies.keys()), []];
  let position = 0;
  const likeness = (index) => {
    let [found, all] = [0, 1];
    for (const { weight, lastSeen } of runs[index]) {
      all += weight;
      if (position - lastSeen < WINDOW) found += weight / (1 + (position - lastSeen) / HALF_WORTH);
    }
    return found / all;
  };
  while (waiting.size > 0) {
    const candidates = [...waiting];
    const scores = candidates.map(likeness);
    const next = candidates[scores.indexOf(Math.max(...scores))];
    waiting.delete(next);
    placed.push(next);
    position += bodies[next].length;
    for (const run of runs[next]) run.lastSeen = position;
  }
  return placed;
}

const encoded = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...encoded(number >> 7)]);
const withLength = (bytes) => [...encoded(bytes.length), ...bytes];
const text = (string) => withLength([...Buffer.from(string)]);

function nameSection(names) {
  const entries = names.flatMap((name, index) => [...encoded(index), ...text(name)]);
  return Buffer.from([0, ...withLength([...text("name"), 1, ...withLength([...encoded(names.length), ...entries])])]);
}

/** The module with each function named by its new place, for wasm-opt to sort them by. */
export function withNamesInOrder(wasm) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function");
  const placed = order(functionBodies(wasm));
  const places = [...imported.keys(), ...placed.map((_, index) => imported.length + placed.indexOf(index))];
  return Buffer.concat([wasm, nameSection(places.map((place) => `f${100_000 + place}`))]);
}
