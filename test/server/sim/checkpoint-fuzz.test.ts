import { crc32 } from "node:zlib";
import { expect, it } from "vitest";
import { writeCheckpoint } from "../../../server/sim/checkpoint.ts";
import { Random } from "../../../server/sim/random.ts";
import { readCheckpoint } from "../../../server/sim/read-checkpoint.ts";
import { restoreSimulation } from "../../../server/sim/restore.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { allFinite, FLIGHTS, fly, start } from "./flights.ts";

const ROUNDS = 150;
const NUMBERS = [0, -1, 1, 0.5, 3, 1e-300, 1e-30, 1023, 1031, 1e6, -1e6, 9e6, 1e11, 2 ** 32, 1e300];
const VALUES = [...NUMBERS, null, undefined, "", "leader", "cruise", true, [], {}, [[]], [0, 0, 0, 0]];
const SUBJECTS = {
  life: { ...FLIGHTS.classic, birds: 30, life: {}, predators: 1, species: 2 },
  cruise: { ...FLIGHTS.cruise, birds: 30 },
  turning: { ...FLIGHTS["turning 3D"], birds: 30 },
  starlings: { ...FLIGHTS.starlings, birds: 30, predators: 1 },
  "v-formation": { model: "v-formation", birds: 3, params: { evaluations: 100 } },
};

function busyCheckpoint(input) {
  const simulation = start(input);
  const { world, obstacleRadius } = simulation.stage;
  simulation.apply({
    type: "obstacle",
    id: "rock",
    x: world.width / 3,
    y: 1,
    radius: obstacleRadius.default,
  });
  simulation.apply({ type: "avatar", slot: 0, role: "leader" });
  simulation.apply({ type: "avatar", slot: 2, role: "predator" });
  return fly(simulation, 5).checkpoint();
}

function placesIn(holder) {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...placesIn(holder[key])]);
}

/** A checkpoint with one thing wrong and a checksum that is right. */
function mutated(checkpoint, random) {
  const any = (list) => list[Math.floor(random.next() * list.length)];
  const { state, flock } = readCheckpoint(checkpoint);
  const name = any(Object.keys(flock));
  const number = any([...NUMBERS, Number.NaN, Infinity]);
  const [holder, key] = any(placesIn(state));
  const changes = {
    value: () => Reflect.set(holder, key, any(VALUES)),
    number: () => Reflect.set(holder, key, any(NUMBERS)),
    entry: () => Reflect.set(flock[name], any([...flock[name].keys()]), number),
    column: () => flock[name].fill(number),
    shape: () => Reflect.set(flock, name, any([flock[name].subarray(1), Float64Array.from(flock[name])])),
    missing: () => Reflect.deleteProperty(flock, name),
    byte: () => {},
  };
  const kind = any(Object.keys(changes));
  changes[kind]();
  const bytes = Buffer.from(writeCheckpoint(state, flock));
  if (kind === "byte") bytes[Math.floor(random.between(12, bytes.length))] ^= 1 << random.between(0, 8);
  bytes.writeUInt32LE(crc32(bytes.subarray(12)), 8);
  return bytes;
}

it.each(Object.entries(SUBJECTS))(
  "a doctored %s checkpoint is refused in clear words, or flies with finite numbers",
  (_, input) => {
    const checkpoint = busyCheckpoint(input);
    const random = new Random(1);
    let flown = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = mutated(checkpoint, random);
      let simulation;
      try {
        simulation = restoreSimulation(bytes);
      } catch ({ message }) {
        expect(message).toMatch(/^The checkpoint is damaged: |The limit .*birds/);
        continue;
      }
      flown++;
      fly(simulation, 4).inspect(0);
      new FrameEncoder(simulation.stage).encode(simulation.frame());
      expect(allFinite(simulation), `round ${round}`).toBe(true);
      expect(Object.values(simulation.metrics()).every(Number.isFinite), `round ${round}`).toBe(true);
    }
    expect(flown).toBeGreaterThan(ROUNDS / 10);
    expect(flown).toBeLessThan(ROUNDS * 0.9);
  },
  60_000,
);
