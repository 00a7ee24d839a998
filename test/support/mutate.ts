import fc from "fast-check";

const AWKWARD = [0, -1, 0.5, 1e9, -1e9, 1e308, 5e-324, 2 ** 32, Number.NaN, Number.POSITIVE_INFINITY];
const WORDS = [
  "",
  "__proto__",
  "constructor",
  "\0",
  "\ud800",
  "x".repeat(300),
  "leader",
  "sealed",
  "classic",
];

const awkwardValue = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...AWKWARD, ...WORDS, null, undefined, true, [], {}) },
  { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
);

function pathsIn(value, path = []) {
  const inside = value && typeof value === "object" ? Object.entries(value).slice(0, 20) : [];
  return [path, ...inside.flatMap(([key, child]) => pathsIn(child, [...path, key]))];
}

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: replaced(value[key], rest, replacement),
  });
}

/** Seeded copies of a good value, each with one part swapped for something awkward. */
export function mutantsOf(value, count, seed) {
  const swaps = fc.sample(fc.tuple(fc.constantFrom(...pathsIn(value)), awkwardValue), {
    seed,
    numRuns: count,
  });
  return swaps.map(([path, replacement]) => replaced(value, path, replacement));
}

/** Seeded copies of good bytes, each cut short or with a few bytes changed. */
export function damagedCopies(bytes, count, seed) {
  const offset = fc.noBias(fc.nat(bytes.length - 1));
  const damage = fc.tuple(
    fc.array(fc.tuple(offset, fc.nat(255)), { minLength: 1, maxLength: 3 }),
    fc.option(offset, { freq: 2 }),
  );
  return fc.sample(damage, { seed, numRuns: count }).map(([changes, cut], index) => {
    const copy = Buffer.from(bytes);
    for (const [at, byte] of changes) copy[at] = byte;
    return index % 4 === 0 ? copy.subarray(0, cut ?? 0) : copy;
  });
}
