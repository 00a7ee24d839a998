import type { Limits } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";

export interface Load {
  birds: number;
  /** The room cannot keep its pace for lack of processor time. */
  overloaded: boolean;
}

const count = (value: number): string => value.toLocaleString("en");

/** What the live rooms of this process use, against its limits. */
export class Capacity {
  /** The size of the database when it was last measured. */
  storedBytes = 0;
  private readonly loads = new Set<Load>();
  private readonly limits: Limits;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  get birds(): number {
    return [...this.loads].reduce((sum, load) => sum + load.birds, 0);
  }

  get overloaded(): boolean {
    return [...this.loads].some((load) => load.overloaded);
  }

  /** Set while the database is over its limit. Rooms still save their state, but record nothing. */
  get storageTrouble(): string | undefined {
    const { storageMegabytes } = this.limits;
    if (this.storedBytes <= storageMegabytes * 2 ** 20) return undefined;
    return `The server is over its limit of ${count(storageMegabytes)} MB of storage, so nothing new is recorded.`;
  }

  checkNewRoom(birds: number): void {
    if (this.storageTrouble) throw new Refusal("storage-failed", this.storageTrouble);
    if (this.overloaded) {
      throw new Refusal("server-full", "The server is overloaded and takes no new rooms for now.");
    }
    this.checkRoom(birds);
  }

  /** Counts part of an upload in until the next measuring, so that a file cannot stop every room's recording. */
  reserveStorage(bytes: number): void {
    const { storageMegabytes } = this.limits;
    if (this.storedBytes + bytes > storageMegabytes * 2 ** 20) {
      throw new Refusal(
        "storage-failed",
        `That would take the server over its limit of ${count(storageMegabytes)} MB of storage.`,
      );
    }
    this.storedBytes += bytes;
  }

  /** Counts a waking room in, until `release`. */
  reserve(birds: number): Load {
    this.checkRoom(birds);
    const load = { birds, overloaded: false };
    this.loads.add(load);
    return load;
  }

  resize(load: Load, birds: number): void {
    if (birds > load.birds) this.checkBirds(birds - load.birds);
    load.birds = birds;
  }

  setOverloaded(load: Load, overloaded: boolean): void {
    load.overloaded = overloaded;
  }

  release(load: Load): void {
    this.loads.delete(load);
  }

  private checkRoom(birds: number): void {
    if (this.loads.size >= this.limits.liveRooms) {
      throw new Refusal("server-full", `The server is at its limit of ${this.limits.liveRooms} live rooms.`);
    }
    this.checkBirds(birds);
  }

  private checkBirds(more: number): void {
    const { birdsPerServer } = this.limits;
    const left = birdsPerServer - this.birds;
    if (more > left) {
      throw new Refusal(
        "server-full",
        `That needs ${count(more)} more birds, and ${count(left)} are left of the server's limit of ${count(birdsPerServer)}.`,
      );
    }
  }
}
