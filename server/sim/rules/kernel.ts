import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The functions of kernel/exports.as.ts, and those that a model adds. Birds are indices in sorted order. */
interface KernelFunctions {
  memory: WebAssembly.Memory;
  allocateBirds(count: number): void;
  allocateLife(): void;
  allocateGrid(): void;
  allocateModel?(): void;
  sort(): void;
  /** Whatever the model works out once a tick, after the sort. */
  survey?(): void;
  startPushes(atRestToo: boolean): void;
  drawTowards(x: number, y: number, z: number, strength: number): void;
  repel(x: number, y: number, radius: number, scale: number): void;
  releaseFollowers(freeTag: number): void;
  recruit(tag: number, x: number, y: number, z: number, reach: number, room: number, places: number): void;
  lead(
    tag: number,
    x: number,
    y: number,
    z: number,
    vx: number,
    vy: number,
    reach: number,
    room: number,
    fullReach: number,
  ): void;
  spaceFollowers(freeTag: number): void;
  scare(x: number, y: number, z: number, reach: number, fright: number, border: number): number;
  glanceAround(x: number, y: number, z: number, range: number): number;
  choosePrey(
    x: number,
    y: number,
    z: number,
    range: number,
    confusion: number,
    effort: number,
    rivals: number,
  ): number;
  heightNear(x: number, y: number, z: number, reach: number): number;
  steer(from: number, to: number): void;
  measureSteps(): void;
  startDodges(): void;
  deflect(x: number, y: number, radius: number, dodge: boolean): void;
  endDodges(): void;
  meetWalls(): void;
  block(x: number, y: number, radius: number, trapped: number): number;
  move(): void;
  listMates(radius: number): number;
}

const modules = new Map<string, WebAssembly.Module>();

function compiled(file: string): WebAssembly.Module {
  let module = modules.get(file);
  if (!module) {
    let bytes: Buffer<ArrayBuffer>;
    try {
      bytes = readFileSync(createRequire(import.meta.url).resolve(`#dist/kernels/${file}`));
    } catch (cause) {
      throw new Error(`The kernel ${file} is missing; "npm run build" makes it.`, { cause });
    }
    module = new WebAssembly.Module(bytes);
    modules.set(file, module);
  }
  return module;
}

/** One instance of a model's WebAssembly, with a memory of its own. Take views only after allocating. */
export class Kernel {
  readonly run: KernelFunctions;
  readonly dimensions: number;
  private readonly globals: Record<string, WebAssembly.Global | undefined>;

  constructor(model: string, dimensions: number) {
    const { exports } = new WebAssembly.Instance(compiled(`${model}-${dimensions}d.wasm`));
    this.run = exports as unknown as KernelFunctions;
    this.globals = exports as Record<string, WebAssembly.Global>;
    this.dimensions = dimensions;
  }

  has(name: string): boolean {
    return name in this.globals;
  }

  get(name: string): number {
    return this.global(name).value;
  }

  set(name: string, value: number | boolean): void {
    this.global(name).value = Number(value);
  }

  setAll(values: Record<string, number | boolean>): void {
    for (const [name, value] of Object.entries(values)) this.set(name, value);
  }

  floats(name: string, length = this.get("count"), axis = 0): Float32Array {
    return new Float32Array(this.run.memory.buffer, this.get(name) + axis * this.get("stride"), length);
  }

  /** One column an axis. */
  vector(name: string): Float32Array[] {
    return Array.from({ length: this.dimensions }, (_, axis) => this.floats(name, undefined, axis));
  }

  integers(name: string): Uint32Array {
    return new Uint32Array(this.run.memory.buffer, this.get(name), this.get("count"));
  }

  private global(name: string): WebAssembly.Global {
    const global = this.globals[name];
    if (!global) throw new Error(`The kernel has no "${name}"; "npm run build" brings it up to date.`);
    return global;
  }
}
