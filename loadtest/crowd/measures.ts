// Is it still a flock? docs/performance.md defines each measure.
import { periodsOf } from "../../shared/analysis/points.ts";
import { BirdTag, type DecodedFrame } from "../../shared/codec/frame.ts";
import type { Disc } from "../../shared/protocol/avatar-motion.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import { quantile } from "../bench/measure.ts";

const COVER_SAMPLES_PER_SIDE = 300;
const HEAP_DISTANCE = 0.1;
const SMALLEST_GROUP = 3;

export interface FlockMeasures {
  heaped: number;
  led: number;
  localOrder: number;
  /** Followers' median distance to their nearest neighbour, and that of the other birds in a group. */
  followerSpacing: number;
  freeSpacing: number;
  /** The share of birds beyond the world's edges, seen from above. */
  outside: number;
}

export function cover(obstacles: Disc[], { world }: Stage): number {
  const side = COVER_SAMPLES_PER_SIDE;
  const covered = new Uint8Array(side * side);
  const span = (centre: number, radius: number, size: number): number[] => [
    Math.max(Math.floor(((centre - radius) / size) * side), 0),
    Math.min(Math.ceil(((centre + radius) / size) * side), side),
  ];
  for (const { x, y, radius } of obstacles) {
    const [left, right] = span(x, radius, world.width);
    const [top, bottom] = span(y, radius, world.height);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const dx = ((column + 0.5) / side) * world.width - x;
        const dy = ((row + 0.5) / side) * world.height - y;
        if (dx * dx + dy * dy < radius * radius) covered[row * side + column] = 1;
      }
    }
  }
  return covered.reduce((sum, cell) => sum + cell, 0) / covered.length;
}

/** Headings come from the way that each bird moved between the two frames. */
export function measureFlock(before: DecodedFrame, now: DecodedFrame, stage: Stage): FlockMeasures {
  const { count, tag, jumps } = now.birds;
  const ids = [...tag.keys()].filter(
    (id) => id < count && tag[id] !== BirdTag.ABSENT && jumps[id] === before.birds.jumps[id],
  );
  const periods = periodsOf(stage);
  const gap = (offset: number, axis: number): number =>
    periods[axis] ? offset - periods[axis] * Math.round(offset / periods[axis]) : offset;
  const positionIn = ({ birds: { x, y, z } }: DecodedFrame, id: number): number[] => [
    x[id],
    y[id],
    z[id] ?? 0,
  ];
  const birds = ids.map((id) => {
    const [from, to] = [positionIn(before, id), positionIn(now, id)];
    const step = now.travel
      ? [now.travel.vx[id], now.travel.vy[id], 0]
      : to.map((value, axis) => gap(value - from[axis], axis));
    const length = Math.hypot(...step) || 1;
    const [x, y, z] = to;
    const [hx, hy, hz] = step.map((part) => part / length);
    return { x, y, z, hx, hy, hz, led: tag[id] >= BirdTag.FOLLOWS };
  });

  // Strips at least as wide as vision, so that a bird's neighbours are all in its own strip or the next.
  const stripCount = Math.max(Math.floor(stage.world.width / stage.vision), 1);
  const stripOf = (x: number): number => {
    const strip = Math.floor((x / stage.world.width) * stripCount) % stripCount;
    return strip < 0 ? strip + stripCount : strip;
  };
  const strips = Array.from({ length: stripCount }, (): typeof birds => []);
  for (const bird of birds) strips[stripOf(bird.x)].push(bird);
  const nearStrip = strips.map((_, at) =>
    [...new Set([stripCount - 1, 0, 1].map((offset) => (at + offset) % stripCount))].flatMap(
      (near) => strips[near],
    ),
  );

  let heaped = 0;
  const orders: number[] = [];
  const spacings = { led: [] as number[], free: [] as number[] };
  for (const bird of birds) {
    let [nearest, others, x, y, z] = [Infinity, 0, bird.hx, bird.hy, bird.hz];
    for (const other of nearStrip[stripOf(bird.x)]) {
      const dy = gap(other.y - bird.y, 1);
      if (other === bird || Math.abs(dy) >= stage.vision) continue;
      const distance = Math.sqrt(gap(other.x - bird.x, 0) ** 2 + dy * dy + gap(other.z - bird.z, 2) ** 2);
      if (distance >= stage.vision) continue;
      nearest = Math.min(nearest, distance);
      others++;
      x += other.hx;
      y += other.hy;
      z += other.hz;
    }
    if (nearest < HEAP_DISTANCE * stage.vision) heaped++;
    if (others < SMALLEST_GROUP) continue;
    orders.push(Math.hypot(x, y, z) / (others + 1));
    spacings[bird.led ? "led" : "free"].push(nearest);
  }
  const { width, height } = stage.world;
  const shareOf = (some: unknown[]): number => some.length / Math.max(birds.length, 1);
  return {
    heaped: heaped / Math.max(birds.length, 1),
    led: shareOf(birds.filter(({ led }) => led)),
    localOrder: orders.length > 0 ? mean(orders) : Number.NaN,
    followerSpacing: quantile(spacings.led, 0.5) ?? Number.NaN,
    freeSpacing: quantile(spacings.free, 0.5) ?? Number.NaN,
    outside: shareOf(birds.filter(({ x, y }) => x < 0 || y < 0 || x > width || y > height)),
  };
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
