import { randomBytes } from "node:crypto";
import type { Disc, Point } from "../../../shared/protocol/avatar-motion.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { ObstacleState } from "../../../shared/protocol/state.ts";
import type { FixedPoint } from "../../../shared/scenario/scenario.ts";
import type { RoomContext } from "../core/context.ts";
import type { Seat } from "../core/seat.ts";
import type { SimulationControl } from "./simulation-control.ts";

export const OBSTACLE_ITEM = "obstacle";

/** A scenario's fixed points as obstacles that belong to nobody. */
export function scenarioObstacles(points: FixedPoint[]): Map<string, ObstacleState> {
  return new Map(
    points.map(({ position: [x, y], radius }, index) => [`s${index}`, { x, y, radius, owner: "" }]),
  );
}

/** An obstacle at the size in force. If that is less than its owner asked for, `asked` is their radius. */
export interface SizedObstacle extends ObstacleState {
  asked?: number;
}

/** `order` counts up as obstacles are placed. Those that an earlier release stored have none. */
interface StoredObstacle extends ObstacleState {
  order?: number;
}

interface Needs extends Pick<RoomContext, "journal" | "events" | "limits"> {
  simulation: SimulationControl;
}

/** The live obstacles, and whose they are. They are stored as they were asked for, and flown at the size in force. */
export class Obstacles {
  private readonly asked = new Map<string, StoredObstacle>();
  private readonly inForce = new Map<string, SizedObstacle>();
  /** Each person who has any, with the ids of theirs. */
  private readonly owners = new Map<string, { ids: Set<string>; scale?: number; discs?: Disc[] }>();
  private readonly room: Needs;
  private snapshot?: ReadonlyMap<string, SizedObstacle>;
  private lastOrder: number;

  constructor(room: Needs) {
    this.room = room;
    const stored = [...room.journal.recall<StoredObstacle>(OBSTACLE_ITEM)];
    stored.sort(([, a], [, b]) => (a.order ?? 0) - (b.order ?? 0));
    this.lastOrder = stored.at(-1)?.[1].order ?? 0;
    for (const [id, obstacle] of stored) this.adopt(id, obstacle);
    room.events.subscribe((event) => {
      if (event.kind === "forgotten") this.keepAtMost(event.seat, 0);
    });
  }

  /** Keeps its identity until an obstacle changes. */
  get placed(): ReadonlyMap<string, SizedObstacle> {
    this.snapshot ??= new Map(this.inForce);
    return this.snapshot;
  }

  /** Somebody has placed their first obstacle, and has yet to be given a scale. */
  get hasNewOwner(): boolean {
    for (const { scale } of this.owners.values()) if (scale === undefined) return true;
    return false;
  }

  askedBy(owner: string): Disc[] {
    const owned = this.owners.get(owner);
    if (owned) owned.discs ??= this.ownedBy(owner).map((id) => this.get(id));
    return owned?.discs ?? [];
  }

  scaleOf(owner: string): number | undefined {
    return this.owners.get(owner)?.scale;
  }

  setScale(owner: string, scale: number): void {
    const owned = this.owners.get(owner);
    if (!owned || owned.scale === scale) return;
    owned.scale = scale;
    for (const id of owned.ids) this.putInForce(id);
  }

  /** `limit` is the most that this person may have. */
  place(
    seat: Seat,
    limit: number,
    { x, y }: Point,
    radius = this.room.simulation.stage.obstacleRadius.default,
  ): void {
    const { obstaclesPerRoom } = this.room.limits;
    const { min, max } = this.room.simulation.stage.obstacleRadius;
    this.room.simulation.checkInside({ x, y });
    if (radius < min || radius > max) {
      throw new Refusal("invalid-message", `radius: expected ${min} to ${max} in this world, got ${radius}`);
    }
    if (this.ownedBy(seat.id).length >= limit) {
      const advice = limit > 0 ? " Move or remove one of yours." : "";
      throw new Refusal(
        "obstacle-limit",
        `Each person may place ${limit} obstacle${limit === 1 ? "" : "s"}.${advice}`,
      );
    }
    if (this.asked.size >= obstaclesPerRoom) {
      throw new Refusal("obstacle-limit", `The room is at its limit of ${obstaclesPerRoom} obstacles.`);
    }
    this.set(randomBytes(6).toString("base64url"), { x, y, radius, owner: seat.id });
  }

  move(id: string, { x, y }: Point): void {
    this.room.simulation.checkInside({ x, y });
    this.set(id, { ...this.get(id), x, y });
  }

  checkOwner(id: string, seat: Seat): void {
    if (this.get(id).owner !== seat.id) throw new Refusal("not-yours", "That obstacle is not yours.");
  }

  remove(id: string): void {
    const { owner } = this.get(id);
    const owned = this.owners.get(owner);
    owned?.ids.delete(id);
    if (owned) owned.discs = undefined;
    if (owned?.ids.size === 0) this.owners.delete(owner);
    this.asked.delete(id);
    this.inForce.delete(id);
    this.snapshot = undefined;
    this.room.journal.delete(OBSTACLE_ITEM, id);
    this.room.simulation.setObstacle(id);
  }

  /** Removes the latest of a person's obstacles, down to this many. */
  keepAtMost(seat: Seat, count: number): void {
    for (const id of this.ownedBy(seat.id).slice(count)) this.remove(id);
  }

  replaceAll(obstacles: Map<string, ObstacleState>): void {
    for (const [id, { owner }] of [...this.asked]) if (obstacles.get(id)?.owner !== owner) this.remove(id);
    for (const [id, obstacle] of obstacles) this.set(id, obstacle);
  }

  private ownedBy(owner: string): string[] {
    return [...(this.owners.get(owner)?.ids ?? [])];
  }

  private get(id: string): ObstacleState {
    const obstacle = this.asked.get(id);
    if (!obstacle) throw new Refusal("no-such-obstacle", "That obstacle is gone.");
    return obstacle;
  }

  private set(id: string, obstacle: ObstacleState): void {
    const order = this.asked.has(id) ? this.asked.get(id)?.order : ++this.lastOrder;
    const stored = { ...obstacle, order };
    this.room.journal.put(OBSTACLE_ITEM, stored, id);
    this.adopt(id, stored);
  }

  private adopt(id: string, obstacle: StoredObstacle): void {
    const { owner } = obstacle;
    this.asked.set(id, obstacle);
    if (owner && !this.owners.has(owner)) this.owners.set(owner, { ids: new Set() });
    const owned = this.owners.get(owner);
    owned?.ids.add(id);
    if (owned) owned.discs = undefined;
    this.putInForce(id);
  }

  private putInForce(id: string): void {
    const { x, y, radius: asked, owner } = this.get(id);
    const scale = this.scaleOf(owner) ?? 1;
    const radius = asked * scale;
    this.snapshot = undefined;
    this.inForce.set(id, { x, y, radius, owner, ...(scale < 1 && { asked }) });
    this.room.simulation.setObstacle(id, { x, y, radius, scale });
  }
}
