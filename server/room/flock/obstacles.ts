import { randomBytes } from "node:crypto";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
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

interface Needs extends Pick<RoomContext, "journal" | "events" | "limits"> {
  simulation: SimulationControl;
}

/** The live obstacles, and whose they are. */
export class Obstacles {
  private readonly byId: Map<string, ObstacleState>;
  private readonly room: Needs;

  constructor(room: Needs) {
    this.room = room;
    this.byId = room.journal.recall<ObstacleState>(OBSTACLE_ITEM);
    for (const [id, obstacle] of this.byId) room.simulation.setObstacle(id, obstacle);
    room.events.subscribe((event) => {
      if (event.kind === "forgotten") for (const id of this.ownedBy(event.seat.id)) this.remove(id);
    });
  }

  get placed(): ReadonlyMap<string, ObstacleState> {
    return this.byId;
  }

  place(seat: Seat, { x, y }: Point, radius = this.room.simulation.stage.obstacleRadius.default): void {
    const { obstaclesPerParticipant, obstaclesPerRoom } = this.room.limits;
    const { min, max } = this.room.simulation.stage.obstacleRadius;
    this.room.simulation.checkInside({ x, y });
    if (radius < min || radius > max) {
      throw new Refusal("invalid-message", `radius: expected ${min} to ${max} in this world, got ${radius}`);
    }
    if (this.ownedBy(seat.id).length >= obstaclesPerParticipant) {
      throw new Refusal(
        "obstacle-limit",
        `Each person may place ${obstaclesPerParticipant} obstacles. Move or remove one of yours.`,
      );
    }
    if (this.byId.size >= obstaclesPerRoom) {
      throw new Refusal("obstacle-limit", `The room is at its limit of ${obstaclesPerRoom} obstacles.`);
    }
    this.set(randomBytes(6).toString("base64url"), { x, y, radius, owner: seat.id });
  }

  move(id: string, { x, y }: Point): void {
    this.room.simulation.checkInside({ x, y });
    this.set(id, { ...this.get(id), x, y });
  }

  shrink(id: string, factor: number): void {
    const obstacle = this.get(id);
    this.set(id, { ...obstacle, radius: obstacle.radius * factor });
  }

  checkOwner(id: string, seat: Seat): void {
    if (this.get(id).owner !== seat.id) throw new Refusal("not-yours", "That obstacle is not yours.");
  }

  ownedBy(owner: string): string[] {
    return [...this.byId.keys()].filter((id) => this.get(id).owner === owner);
  }

  remove(id: string): void {
    this.get(id);
    this.byId.delete(id);
    this.room.journal.delete(OBSTACLE_ITEM, id);
    this.room.simulation.setObstacle(id);
  }

  replaceAll(obstacles: Map<string, ObstacleState>): void {
    for (const id of [...this.byId.keys()]) if (!obstacles.has(id)) this.remove(id);
    for (const [id, obstacle] of obstacles) this.set(id, obstacle);
  }

  private get(id: string): ObstacleState {
    const obstacle = this.byId.get(id);
    if (!obstacle) throw new Refusal("no-such-obstacle", "That obstacle is gone.");
    return obstacle;
  }

  private set(id: string, obstacle: ObstacleState): void {
    this.byId.set(id, obstacle);
    this.room.journal.put(OBSTACLE_ITEM, obstacle, id);
    this.room.simulation.setObstacle(id, obstacle);
  }
}
