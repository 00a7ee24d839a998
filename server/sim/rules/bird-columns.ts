import { BirdTag, type Bodies } from "../../../shared/codec/frame.ts";
import type { BirdStart } from "../../../shared/scenario/scenario.ts";
import type { SavedFlock } from "../models/model.ts";
import type { Kernel } from "./kernel.ts";

const POSITION_NAMES = ["x", "y", "z"];
const VELOCITY_NAMES = ["vx", "vy", "vz"];
const EMPTY = new Float32Array(0);

/** The flock between ticks: views of the kernel's memory, in the order of its last sort. */
export class BirdColumns {
  readonly count: number;
  readonly position: Float32Array[];
  readonly velocity: Float32Array[];
  readonly id: Uint32Array;
  private readonly tag: Uint32Array;
  private readonly bodies: Bodies;
  /** The columns that follow the sort, under the names that checkpoints use. */
  private readonly named: Record<string, Float32Array | Uint32Array>;

  constructor(kernel: Kernel) {
    this.position = kernel.vector("heldPosition");
    this.velocity = kernel.vector("heldVelocity");
    this.id = kernel.integers("heldId");
    this.tag = kernel.integers("heldTag");
    this.named = { id: this.id, tag: this.tag };
    this.position.forEach((column, axis) => {
      this.named[POSITION_NAMES[axis]] = column;
      this.named[VELOCITY_NAMES[axis]] = this.velocity[axis];
    });
    const count = this.id.length;
    const [x, y, z = EMPTY] = this.position.map(() => new Float32Array(count));
    this.count = count;
    this.bodies = { count, x, y, z, tag: new Uint16Array(count), jumps: new Uint8Array(count) };
  }

  /** Puts a bird at an index, flying free. */
  put(index: number, id: number, { position, velocity }: BirdStart): void {
    this.id[index] = id;
    this.tag[index] = BirdTag.FREE;
    this.moveTo(index, position);
    for (let axis = 0; axis < this.velocity.length; axis++) this.velocity[axis][index] = velocity[axis];
  }

  moveTo(index: number, position: number[]): void {
    for (let axis = 0; axis < this.position.length; axis++) this.position[axis][index] = position[axis];
  }

  markJump(index: number): void {
    this.bodies.jumps[this.id[index]]++;
  }

  positionAt(index: number): number[] {
    return this.position.map((column) => column[index]);
  }

  velocityAt(index: number): number[] {
    return this.velocity.map((column) => column[index]);
  }

  inIdOrder(): Bodies {
    const { bodies, id, count, tag } = this;
    const { x, y, z } = bodies;
    const [fromX, fromY, fromZ] = this.position;
    for (let index = 0; index < count; index++) {
      const bird = id[index];
      x[bird] = fromX[index];
      y[bird] = fromY[index];
      if (fromZ) z[bird] = fromZ[index];
      bodies.tag[bird] = tag[index];
    }
    return bodies;
  }

  list(): BirdStart[] {
    const birds = new Array<BirdStart>(this.count);
    this.id.forEach((bird, index) => {
      birds[bird] = { position: this.positionAt(index), velocity: this.velocityAt(index) };
    });
    return birds;
  }

  /** The order is saved too, since it decides how sums round. `jumps` alone is by id. */
  save(): SavedFlock {
    return { ...this.named, jumps: this.bodies.jumps };
  }

  /** Takes the saved birds whose ids fit in this flock, and returns how many that is. */
  load(saved: SavedFlock): number {
    for (const name of Object.keys(this.save())) {
      if (saved[name] === undefined || saved[name].length !== saved.id.length) {
        throw new Error(`The saved flock has no whole "${name}" column.`);
      }
    }
    for (const [name, column] of Object.entries(this.named)) {
      column.set(saved[name].filter((_, index) => saved.id[index] < this.count));
    }
    this.bodies.jumps.set(saved.jumps.subarray(0, this.count));
    return Math.min(saved.id.length, this.count);
  }
}
