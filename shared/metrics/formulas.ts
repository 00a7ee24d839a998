import { allNearest } from "../analysis/all-nearest.ts";
import { groupCells } from "../analysis/flocks.ts";
import { NearestSearch } from "../analysis/nearest.ts";
import { periodsOf } from "../analysis/points.ts";
import type { Rule } from "../scenario/weights.ts";
import type { Observation, Population } from "./observation.ts";

const SMALLEST_FLOCK = 2;
const MILLING_SAMPLE = 4096;
const NEAREST_SAMPLE = 1024;
/** In a crush every bird is a candidate for nearest, so a big flock's sample ends after this many tries. */
const NEAREST_WORK = 1_000_000;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export function polarization({ birds: { vx, vy, vz }, cells }: Observation): number {
  const { birds, ids } = cells.points;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let point = 0; point < birds; point++) {
    const id = ids[point];
    const climb = vz.length > 0 ? vz[id] : 0;
    const weight = 1 / Math.sqrt(vx[id] * vx[id] + vy[id] * vy[id] + climb * climb);
    if (!(weight > 0 && weight < Infinity)) continue;
    x += vx[id] * weight;
    y += vy[id] * weight;
    z += climb * weight;
  }
  return meanLength(x, y, z, birds);
}

export function milling({ birds: { vx, vy, vz }, cells, stage }: Observation): number {
  const { birds, ids, xyz } = cells.points;
  const sample = evenSample(birds, MILLING_SAMPLE);
  const [rx, ry, rz] = periodsOf(stage).map((period, axis) => offsetsFromCentre(xyz, sample, axis, period));
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 0; at < sample.length; at++) {
    const id = ids[sample[at]];
    const climb = vz.length > 0 ? vz[id] : 0;
    const radiusSquared = rx[at] ** 2 + ry[at] ** 2 + rz[at] ** 2;
    const weight = 1 / Math.sqrt(radiusSquared * (vx[id] ** 2 + vy[id] ** 2 + climb ** 2));
    if (!(weight > 0 && weight < Infinity)) continue;
    x += (ry[at] * climb - rz[at] * vy[id]) * weight;
    y += (rz[at] * vx[id] - rx[at] * climb) * weight;
    z += (rx[at] * vy[id] - ry[at] * vx[id]) * weight;
  }
  return birds > 1 ? meanLength(x, y, z, sample.length) : 0;
}

/** On a wrapped axis the centre is the circular mean, and offsets take the shorter way round. */
function offsetsFromCentre(
  xyz: Float64Array,
  sample: Int32Array,
  axis: number,
  period: number,
): Float64Array {
  const offsets = new Float64Array(sample.length);
  const turn = (2 * Math.PI) / period;
  let sum = 0;
  let sine = 0;
  let cosine = 0;
  for (let at = 0; at < sample.length; at++) {
    offsets[at] = xyz[3 * sample[at] + axis];
    sum += offsets[at];
    if (period === 0) continue;
    sine += Math.sin(offsets[at] * turn);
    cosine += Math.cos(offsets[at] * turn);
  }
  const centre = period > 0 ? Math.atan2(sine, cosine) / turn : sum / sample.length;
  for (let at = 0; at < sample.length; at++) {
    offsets[at] -= centre;
    if (period > 0) offsets[at] -= period * Math.round(offsets[at] / period);
  }
  return offsets;
}

export function nearestNeighbour({ cells }: Observation): number {
  const { birds } = cells.points;
  if (birds < 2) return 0;
  if (birds <= NEAREST_SAMPLE) return allNearest(cells).reduce((sum, distance) => sum + distance) / birds;
  const search = new NearestSearch(cells);
  let sum = 0;
  let measured = 0;
  for (const point of evenSample(birds, NEAREST_SAMPLE)) {
    sum += search.distanceFrom(point);
    measured++;
    if (search.work > NEAREST_WORK) break;
  }
  return sum / measured;
}

export function flockCount({ birds, cells }: Observation): number {
  return groupCells(cells, birds.count).sizes.filter((size) => size >= SMALLEST_FLOCK).length;
}

export function inheritedMean(rule: Rule): (observation: Observation) => number {
  return ({ population }) => average(population, (id) => population.inherited[rule][id]);
}

/** The standard deviation. */
export function inheritedSpread(rule: Rule): (observation: Observation) => number {
  return (observation) => {
    const { population } = observation;
    const mean = inheritedMean(rule)(observation);
    return Math.sqrt(average(population, (id) => (population.inherited[rule][id] - mean) ** 2));
  };
}

/** 0 if no bird is alive. */
function average({ ids }: Population, of: (id: number) => number): number {
  return ids.reduce((sum, id) => sum + of(id), 0) / Math.max(ids.length, 1);
}

/** Everyone, or steps of the golden ratio: those favour no species, and stay even if cut short. */
function evenSample(count: number, most: number): Int32Array {
  const sample = new Int32Array(Math.min(count, most));
  for (let at = 0; at < sample.length; at++)
    sample[at] = count > most ? ((at * GOLDEN_RATIO) % 1) * count : at;
  return sample;
}

/** The length of the mean of `count` unit vectors, given their sum. */
function meanLength(x: number, y: number, z: number, count: number): number {
  return count > 0 ? Math.min(1, Math.hypot(x, y, z) / count) : 0;
}
