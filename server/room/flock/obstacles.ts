import { randomBytes } from "node:crypto";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { ObstacleState } from "../../../shared/protocol/state.ts";
import type { FixedPoint } from "../../../shared/scenario/scenario.ts";
import type { RoomBasics } from "../core/context.ts";
import { Obstacle } from "../core/state.ts";
import type { Seat } from "../people/seats.ts";
import type { Flight } from "./simulation-control.ts";

export const OBSTACLE_ITEM = "obstacle";

/** A scenario's fixed points as obstacles that belong to nobody. */
export function scenery(points: FixedPoint[]): Map<string, ObstacleState> {
  return new Map(
    points.map(({ position: [x, y], radius }, index) => [`s${index}`, { x, y, radius, owner: "" }]),
  );
}

export class Obstacles {
  readonly placed: Map<string, ObstacleState>;
  private readonly room: RoomBasics;
  private readonly flight: Flight;

  constructor(room: RoomBasics, flight: Flight) {
    this.room = room;
    this.flight = flight;
    this.placed = room.journal.recall<ObstacleState>(OBSTACLE_ITEM);
    for (const [id, obstacle] of this.placed) flight.setObstacle(id, obstacle);
    this.show();
  }

  place(seat: Seat, { x, y }: Point, radius = this.flight.stage.obstacleRadius.default): void {
    const { obstaclesPerParticipant, obstaclesPerRoom } = this.room.services.limits;
    const { min, max } = this.flight.stage.obstacleRadius;
    this.flight.checkInside({ x, y });
    if (radius < min || radius > max) {
      throw new Refusal("invalid-message", `radius: expected ${min} to ${max} in this world, got ${radius}`);
    }
    if (this.ownedBy(seat.id).length >= obstaclesPerParticipant) {
      throw new Refusal(
        "obstacle-limit",
        `Each person may place ${obstaclesPerParticipant} obstacles. Move or remove one of yours.`,
      );
    }
    if (this.placed.size >= obstaclesPerRoom) {
      throw new Refusal("obstacle-limit", `The room is at its limit of ${obstaclesPerRoom} obstacles.`);
    }
    this.set(randomBytes(6).toString("base64url"), { x, y, radius, owner: seat.id });
  }

  move(id: string, { x, y }: Point): void {
    this.flight.checkInside({ x, y });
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
    return [...this.placed.keys()].filter((id) => this.get(id).owner === owner);
  }

  remove(id: string): void {
    this.get(id);
    this.placed.delete(id);
    this.room.state.obstacles.delete(id);
    this.room.journal.delete(OBSTACLE_ITEM, id);
    this.flight.setObstacle(id);
  }

  replaceAll(obstacles: Map<string, ObstacleState>): void {
    for (const id of [...this.placed.keys()]) if (!obstacles.has(id)) this.remove(id);
    for (const [id, obstacle] of obstacles) this.set(id, obstacle);
  }

  /** Puts the live obstacles in the room's state, or others in their stead, as a replay does. */
  show(obstacles: ReadonlyMap<string, ObstacleState> = this.placed): void {
    const shown = this.room.state.obstacles;
    for (const id of [...shown.keys()]) if (!obstacles.has(id)) shown.delete(id);
    for (const [id, obstacle] of obstacles) this.showOne(id, obstacle);
  }

  private get(id: string): ObstacleState {
    const obstacle = this.placed.get(id);
    if (!obstacle) throw new Refusal("no-such-obstacle", "That obstacle is gone.");
    return obstacle;
  }

  private set(id: string, obstacle: ObstacleState): void {
    this.placed.set(id, obstacle);
    this.showOne(id, obstacle);
    this.room.journal.put(OBSTACLE_ITEM, obstacle, id);
    this.flight.setObstacle(id, obstacle);
  }

  private showOne(id: string, obstacle: ObstacleState): void {
    const shown = this.room.state.obstacles;
    if (!shown.get(id)?.assign(obstacle)) shown.set(id, new Obstacle(obstacle));
  }
}
