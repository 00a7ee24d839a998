import { BirdTag, type Bodies } from "../../../shared/codec/frame.ts";
import { packRoll } from "../../../shared/codec/rolls.ts";
import type { BirdStart } from "../../../shared/scenario/scenario.ts";
import type { SavedFlock } from "../models/model.ts";
import type { Kernel } from "./kernel.ts";

const POSITION_NAMES = ["x", "y", "z"];
const VELOCITY_NAMES = ["vx", "vy", "vz"];
const EMPTY = new Float32Array(0);

/** The flock between ticks: views of the kernel's memory, in the order of its last sort. */
export class BirdColumns {
  /** How many birds there are. With life there is room for more, and some ids are free. */
  count = 0;
  readonly position: Float32Array[];
  readonly velocity: Float32Array[];
  readonly id: Uint32Array;
  readonly carried: Float32Array[];
  private readonly kernel: Kernel;
  /** By id: 1 if a bird has it. */
  private readonly taken: Uint8Array;
  /** No id below this is free. */
  private firstFree = 0;
  private readonly tag: Uint32Array;
  private readonly bodies: Bodies;
  /** The columns that follow the sort, under the names that checkpoints use. */
  private readonly named: Record<string, Float32Array | Uint32Array>;

  /** `ids` is how many the flock's own birds can take. Any higher id is a piloted bird's, and is not kept. */
  constructor(kernel: Kernel, ids: number, carried: readonly string[] = []) {
    this.position = kernel.vector("heldPosition");
    this.velocity = kernel.vector("heldVelocity");
    this.id = kernel.integers("heldId");
    this.tag = kernel.integers("heldTag");
    this.named = { id: this.id, tag: this.tag };
    this.position.forEach((column, axis) => {
      this.named[POSITION_NAMES[axis]] = column;
      this.named[VELOCITY_NAMES[axis]] = this.velocity[axis];
    });
    this.carried = carried.map((_, column) => kernel.floats("heldCarried", undefined, column));
    for (const [column, name] of carried.entries()) this.named[name] = this.carried[column];
    const [x, y, z = EMPTY] = this.position.map(() => new Float32Array(ids));
    this.kernel = kernel;
    this.taken = new Uint8Array(ids);
    this.resize(0);
    this.bodies = { count: ids, x, y, z, tag: new Uint16Array(ids), jumps: new Uint8Array(ids) };
  }

  /** The lowest free id of a species, which keeps the living in the first blocks of a frame. */
  freeId(kind = 0, species = 1): number | undefined {
    const { taken } = this;
    while (taken[this.firstFree] === 1) this.firstFree++;
    let id = this.firstFree + ((kind + species - (this.firstFree % species)) % species);
    while (taken[id] === 1) id += species;
    return id < taken.length ? id : undefined;
  }

  add(id: number, start: BirdStart): void {
    this.taken[id] = 1;
    this.put(this.count, id, start);
    this.resize(this.count + 1);
  }

  /** The last bird takes its index. */
  remove(index: number): void {
    const id = this.id[index];
    this.taken[id] = 0;
    this.bodies.tag[id] = BirdTag.ABSENT;
    this.firstFree = Math.min(this.firstFree, id);
    this.resize(this.count - 1);
    for (const column of Object.values(this.named)) column[index] = column[this.count];
  }

  /** Puts a bird at an index, flying free. */
  put(index: number, id: number, { position, velocity }: BirdStart): void {
    this.id[index] = id;
    this.tag[index] = BirdTag.FREE;
    this.moveTo(index, position);
    for (const column of this.carried) column[index] = 0;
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
    const { x, y, z, tag: tagById } = bodies;
    const [fromX, fromY, fromZ] = this.position;
    for (let index = 0; index < count; index++) {
      const bird = id[index];
      x[bird] = fromX[index];
      y[bird] = fromY[index];
      if (fromZ) z[bird] = fromZ[index];
      tagById[bird] = tag[index];
    }
    return bodies;
  }

  rolls(): Uint8Array | undefined {
    const { roll } = this.named;
    if (!roll) return undefined;
    const bytes = new Uint8Array(Math.ceil(this.taken.length / 2));
    for (let index = 0; index < this.count; index++) packRoll(bytes, this.id[index], roll[index]);
    return bytes;
  }

  velocitiesById(): Float32Array[] {
    return this.velocity.map((column) => {
      const byId = new Float32Array(this.taken.length);
      for (let index = 0; index < this.count; index++) byId[this.id[index]] = column[index];
      return byId;
    });
  }

  /** `more` adds to what is said of a bird. */
  list(more?: (id: number) => object): BirdStart[] {
    const birds = new Array<BirdStart>(this.taken.length);
    this.ids().forEach((id, index) => {
      birds[id] = { position: this.positionAt(index), velocity: this.velocityAt(index), ...more?.(id) };
    });
    return birds.filter(Boolean);
  }

  ids(): Uint32Array {
    return this.id.subarray(0, this.count);
  }

  /** The order is saved too, since it decides how sums round. `jumps` alone is by id. */
  save(): SavedFlock {
    const columns = Object.entries(this.named).map(([name, column]) => [
      name,
      column.subarray(0, this.count),
    ]);
    return { ...Object.fromEntries(columns), jumps: this.bodies.jumps };
  }

  /** Takes the saved birds whose ids fit in this flock. */
  load(saved: SavedFlock): void {
    const fits = (_: number, index: number): boolean => saved.id[index] < this.taken.length;
    for (const [name, column] of Object.entries(this.named)) column.set(saved[name].filter(fits));
    this.bodies.jumps.set(saved.jumps.subarray(0, this.taken.length));
    this.resize(saved.id.filter(fits).length);
    for (const id of this.ids()) this.taken[id] = 1;
  }

  private resize(count: number): void {
    this.count = count;
    this.kernel.set("count", count);
  }
}
