import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The functions of kernel/exports.as.ts, and those that a model adds. Birds are indices in sorted order. */
interface KernelFunctions {
  allocateBirds(count: number): void;
  allocateLife(): void;
  allocateGrid(): void;
  allocateModel?(): void;
  allocateWorkspace(withColumns: boolean): number;
  useWorkspace(start: number): void;
  /** Sizes the grid's cells for the next sort, in a model that does not leave them as they were set. */
  fitCells?(): void;
  rankBirds(): void;
  placeBirds(from: number, to: number): void;
  nextBreak(from: number, to: number): number;
  beginChunk(): void;
  endChunk(from: number, to: number): void;
  /** Whatever the model works out once a tick, after the sort. */
  survey?(): void;
  /** Tells the birds that a predator is here, in a model that makes more of that than a push. */
  startle?(x: number, y: number, z: number, radius: number): void;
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
  move(from: number, to: number): void;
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

/** The most that the kernels are built to take, in pages of 64 kB. */
export const MOST_PAGES = 32_768;

const PAGE_BYTES = 65_536;

/**
 * Pages cost nothing until they are used, so ask for plenty. An unshared memory that grows detaches its buffer,
 * after which V8 checks for that at every use of every typed array on the thread.
 */
export function newMemory(bytes: number, shared = false): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES), maximum: MOST_PAGES, shared });
}

/** One instance of a model's WebAssembly. Take views only after allocating. */
export class Kernel {
  readonly run: KernelFunctions;
  readonly model: string;
  readonly dimensions: number;
  private readonly memory: WebAssembly.Memory;
  private readonly globals: Map<string, WebAssembly.Global>;

  constructor(model: string, dimensions: number, memory: WebAssembly.Memory) {
    this.memory = memory;
    const module = compiled(
      `${model}-${dimensions}d${memory.buffer instanceof SharedArrayBuffer ? "-shared" : ""}.wasm`,
    );
    const { exports } = new WebAssembly.Instance(module, { env: { memory: this.memory } });
    this.run = exports as unknown as KernelFunctions;
    this.globals = new Map(
      Object.entries(exports).filter(
        (entry): entry is [string, WebAssembly.Global] => entry[1] instanceof WebAssembly.Global,
      ),
    );
    this.model = model;
    this.dimensions = dimensions;
  }

  saveGlobals(values: Float64Array): void {
    let at = 0;
    for (const global of this.globals.values()) values[at++] = global.value;
  }

  loadGlobals(values: Float64Array): void {
    let at = 0;
    for (const global of this.globals.values()) global.value = values[at++];
  }

  has(name: string): boolean {
    return this.globals.has(name);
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
    return new Float32Array(this.memory.buffer, this.get(name) + axis * this.get("stride"), length);
  }

  /** One column an axis. */
  vector(name: string): Float32Array[] {
    return Array.from({ length: this.dimensions }, (_, axis) => this.floats(name, undefined, axis));
  }

  integers(name: string): Uint32Array {
    return new Uint32Array(this.memory.buffer, this.get(name), this.get("count"));
  }

  private global(name: string): WebAssembly.Global {
    const global = this.globals.get(name);
    if (!global) throw new Error(`The kernel has no "${name}"; "npm run build" brings it up to date.`);
    return global;
  }
}
