import { EngineThread } from "./engine-thread.ts";
import type { Engine, EngineHost, EngineKind, Placement } from "./hosts.ts";

/** Apart from its birds, a room costs its worker about as much as this many more. */
const ROOM_BIRDS = 1000;
/**
 * A worker is filled to here, up to half of its time, before another starts. Each has its own memory,
 * compiles the same code again, and must be woken by itself.
 */
const WORKER_BIRDS = 40_000;

const birdsOn = ({ efforts }: EngineThread): number =>
  efforts.reduce((sum, birds) => sum + birds + ROOM_BIRDS, 0);

/** Runs every engine of a server off its main thread. */
export class EnginePool implements EngineHost {
  private readonly size: number;
  private readonly threads = new Set<EngineThread>();

  /** `size` is the most workers that small flocks share, and how many threads split a large flock's step. */
  constructor(size: number) {
    this.size = size;
    // The first room should not have to wait for a worker to load.
    this.start();
  }

  open<Kind extends EngineKind>(kind: Kind, { effort, ownThread }: Placement): Engine<Kind> {
    return (ownThread ? this.start(this.size) : this.sharedThread()).open(kind, effort);
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.close()));
  }

  private sharedThread(): EngineThread {
    const shared = [...this.threads].filter((thread) => thread.shared);
    const [lightest] = shared.sort((a, b) => birdsOn(a) - birdsOn(b));
    const hasRoom = lightest && birdsOn(lightest) < WORKER_BIRDS;
    return hasRoom || shared.length >= this.size ? lightest : this.start();
  }

  private start(teamSize?: number): EngineThread {
    const thread: EngineThread = new EngineThread(() => this.threads.delete(thread), teamSize);
    this.threads.add(thread);
    return thread;
  }
}
