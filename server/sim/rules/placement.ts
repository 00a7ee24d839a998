import { clamp } from "../../../shared/maths.ts";
import type { Disc, Point } from "../../../shared/protocol/avatar-motion.ts";
import type { BirdStart } from "../../../shared/scenario/scenario.ts";
import type { FlockEnvironment } from "../models/model.ts";
import { ObstacleIndex } from "../obstacle-index.ts";
import { sizesOf } from "./traits.ts";

const TRIES = 12;
/** As a share of the world. A flock that flew straight out from the middle would not know which way to turn. */
const OFF_CENTRE = 0.15;
const ESCAPE_DIRECTIONS = 8;
/** Each ring of an escape is this much wider than the last. */
const ESCAPE_GROWTH = 1.4;

/** Chooses clear spots for birds that start, re-enter or find themselves inside an obstacle. */
export class Placement {
  private readonly environment: FlockEnvironment;
  private readonly sizes: number[];
  /** How far from an obstacle's surface a bird is put. */
  private readonly clearance: number;
  private indexed?: { obstacles: readonly Disc[]; index: ObstacleIndex };

  constructor(environment: FlockEnvironment) {
    this.environment = environment;
    this.sizes = sizesOf(environment.stage.world);
    this.clearance = Math.max(environment.stage.birdSize / 10, (this.sizes[0] + this.sizes[1]) * 2e-6);
  }

  anywhere(speed: number): BirdStart {
    const { random } = this.environment;
    let position: number[];
    let tries = 0;
    do position = this.sizes.map((size) => random.between(0, size));
    while (this.covering(position) && ++tries < TRIES);
    const heading = random.between(0, 2 * Math.PI);
    const climb = this.sizes.length === 3 ? random.between(-1, 1) : 0;
    const level = Math.sqrt(1 - climb * climb);
    const direction = [Math.cos(heading) * level, Math.sin(heading) * level, climb];
    return {
      position: this.outside(position),
      velocity: this.sizes.map((_, axis) => direction[axis] * speed),
    };
  }

  /** Gives starts within one level disc that holds this many birds, all flying much the same way, past the middle. */
  flock(birds: number, spacing: number, speed: number): () => BirdStart {
    const { random } = this.environment;
    const [width, height, depth] = this.sizes;
    const radius = spacing * Math.cbrt(birds / 2);
    const bearing = random.between(0, 2 * Math.PI);
    const course = bearing + (random.next() < 0.5 ? 0.5 : -0.5) * Math.PI;
    return () => {
      const [angle, out] = [random.between(0, 2 * Math.PI), radius * Math.sqrt(random.next())];
      const heading = course + random.between(-0.2, 0.2);
      return {
        position: this.outside([
          width * (0.5 + OFF_CENTRE * Math.cos(bearing)) + Math.cos(angle) * out,
          height * (0.5 + OFF_CENTRE * Math.sin(bearing)) + Math.sin(angle) * out,
          depth / 2 + (radius / Math.PI) * random.between(-1, 1),
        ]),
        velocity: [Math.cos(heading) * speed, Math.sin(heading) * speed, 0],
      };
    };
  }

  /** A clear spot within sight of a position, at the same height. */
  beside([x, y, ...height]: number[]): number[] {
    const { random, stage } = this.environment;
    const angle = random.between(0, 2 * Math.PI);
    const distance = Math.min(stage.vision / 2, 2 * stage.birdSize);
    return this.outside(
      this.inWorld([x + Math.cos(angle) * distance, y + Math.sin(angle) * distance, ...height]),
    );
  }

  /** At an edge of the world well away from a point, flying in. */
  reentry(from: Point, speed: number): BirdStart {
    const { position, velocity } = this.anywhere(speed);
    const axis = this.environment.random.next() < 0.5 ? 0 : 1;
    const size = this.sizes[axis];
    const along = (axis === 0 ? from.x : from.y) / size;
    const share = this.environment.stage.edges === "wrapped" ? (along + 0.5) % 1 : along < 0.5 ? 0.99 : 0.01;
    position[axis] = share * size;
    velocity[axis] = Math.abs(velocity[axis]) * (share < 0.5 ? 1 : -1);
    return { position: this.outside(position), velocity };
  }

  /** The position itself if it is clear, or else a clear one nearby, straight outwards if that is free. */
  outside(position: number[]): number[] {
    const disc = this.covering(position);
    if (!disc) return position;
    const [x, y, ...height] = position;
    const distance = Math.hypot(x - disc.x, y - disc.y);
    const outwards =
      distance > 0 ? Math.atan2(y - disc.y, x - disc.x) : this.environment.random.between(0, 2 * Math.PI);
    const furthest = 2 * (this.sizes[0] + this.sizes[1] + disc.radius);
    for (let step = disc.radius - distance + 2 * this.clearance; step < furthest; step *= ESCAPE_GROWTH) {
      for (let turn = 0; turn < ESCAPE_DIRECTIONS; turn++) {
        const angle = outwards + (turn * 2 * Math.PI) / ESCAPE_DIRECTIONS;
        const spot = this.inWorld([x + Math.cos(angle) * step, y + Math.sin(angle) * step, ...height]);
        if (!this.covering(spot)) return spot;
      }
    }
    // Obstacles cover the whole world.
    return position;
  }

  /** Brings a position within edges that are wrapped or walled. */
  inWorld(position: number[]): number[] {
    const { edges } = this.environment.stage;
    return position.map((value, axis) => {
      const size = this.sizes[axis];
      if (edges === "wrapped") return value - Math.floor(value / size) * size;
      return edges === "walled" ? clamp(value, 0, size) : value;
    });
  }

  private covering([x, y]: number[]): Disc | undefined {
    const { obstacles, stage } = this.environment;
    if (obstacles.length === 0) return undefined;
    if (this.indexed?.obstacles !== obstacles) {
      const discs = stage.edges === "wrapped" ? obstacles.flatMap((disc) => this.images(disc)) : obstacles;
      this.indexed = { obstacles, index: new ObstacleIndex(discs, stage.world, this.clearance) };
    }
    return this.indexed.index
      .near(x, y)
      .find((disc) => (x - disc.x) ** 2 + (y - disc.y) ** 2 < (disc.radius + this.clearance) ** 2);
  }

  /** A disc, and its copies where it reaches round a wrapped edge. */
  private images({ x, y, radius }: Disc): Disc[] {
    const [xs, ys] = this.inWorld([x, y]).map((centre, axis) => {
      const size = this.sizes[axis];
      const reach = radius + this.clearance;
      return [centre, centre - size, centre + size].filter((image) => image > -reach && image < size + reach);
    });
    return xs.flatMap((imageX) => ys.map((imageY) => ({ x: imageX, y: imageY, radius })));
  }
}
