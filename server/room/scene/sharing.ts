import { isDeepStrictEqual } from "node:util";
import { clamp } from "../../../shared/maths.ts";
import type { Disc } from "../../../shared/protocol/avatar-motion.ts";
import type { Sizes } from "../../../shared/protocol/state.ts";
import { FULL_SHARES, obstacleScales, sharesFor } from "../../sim/shares.ts";
import { presence } from "../core/seat.ts";
import type { Obstacles } from "../flock/obstacles.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { RoomSettings } from "../people/room-settings.ts";
import type { Seats } from "../people/seats.ts";

/** Each step resends the obstacles to every client, so steps are few, and pages glide between them. */
const STEP_MS = 250;
/** In one step a size changes by at most the larger factor, and it waits until it is out by the smaller. */
const LARGEST_STEP = 1.15;
const SMALLEST_STEP = 1.04;
/** What is left of a departed visitor's obstacle at the end of its fade. */
const FADED = 1 / 8;

interface Needs {
  simulation: SimulationControl;
  obstacles: Obstacles;
  seats: Seats;
  settings: RoomSettings;
}

/** Makes people's obstacles and reach give way as more people act, and come back when they leave. */
export class Sharing {
  private readonly room: Needs;
  private readonly fadeMs: number;
  private shares = FULL_SHARES;
  private obstacleScale = 1;
  private shown?: Sizes;
  private steppedAt = 0;

  /** With `fadeMs`, the obstacles of somebody who has left also shrink away over that time. */
  constructor(room: Needs, fadeMs: number, now: number) {
    this.room = room;
    this.fadeMs = fadeMs;
    // A room that wakes has its sizes at once.
    this.shareReach((_, wanted) => wanted);
    this.shareObstacles(now, (_, wanted) => wanted);
  }

  /** Keeps its identity until it changes. */
  get sizes(): Sizes {
    const { leader, predator } = this.room.simulation.stage.avatars;
    const { shown, obstacleScale } = this;
    const [leaderReach, predatorReach] = [
      leader.reach * this.shares.leader,
      predator.reach * this.shares.predator,
    ];
    if (
      shown?.leaderReach === leaderReach &&
      shown.predatorReach === predatorReach &&
      shown.obstacleScale === obstacleScale
    )
      return shown;
    this.shown = { leaderReach, predatorReach, obstacleScale };
    return this.shown;
  }

  update(now: number): void {
    if (Math.abs(now - this.steppedAt) >= STEP_MS) {
      this.steppedAt = now;
      this.shareReach(towards);
      this.shareObstacles(now, towards);
    } else if (this.room.obstacles.hasNewOwner) {
      this.shareObstacles(now, (size) => size);
    }
  }

  private shareReach(move: Move): void {
    const { simulation, settings } = this.room;
    const { leader, predator, followers } = this.shares;
    const wanted = settings.controls.sharing
      ? sharesFor(simulation.stage, simulation.powerHolders)
      : FULL_SHARES;
    const shares = {
      leader: move(leader, wanted.leader),
      predator: move(predator, wanted.predator),
      followers: move(followers, wanted.followers),
    };
    if (!isDeepStrictEqual(shares, this.shares)) simulation.setShares(shares);
    this.shares = shares;
  }

  /** Somebody's first obstacle starts at its wanted size. */
  private shareObstacles(now: number, move: Move): void {
    const { simulation, obstacles, seats, settings } = this.room;
    const owners = seats.all.filter(({ id }) => obstacles.askedBy(id).length > 0);
    const groupOf = (present: boolean): Disc[][] =>
      owners
        .filter(({ releasedAt }) => present === (releasedAt === undefined))
        .map(({ id }) => obstacles.askedBy(id));
    const { present, absent } = settings.controls.sharing
      ? obstacleScales(simulation.stage, groupOf(true), groupOf(false))
      : { present: 1, absent: 1 };
    this.obstacleScale = move(this.obstacleScale, present);
    for (const seat of owners) {
      const fade = this.fadeMs > 0 ? FADED ** (1 - presence(seat, now, this.fadeMs)) : 1;
      const wanted = seat.releasedAt === undefined ? present : absent * fade;
      obstacles.setScale(seat.id, move(obstacles.scaleOf(seat.id) ?? wanted, wanted));
    }
  }
}

type Move = (size: number, wanted: number) => number;

function towards(size: number, wanted: number): number {
  const nearEnough = wanted < 1 && Math.max(size / wanted, wanted / size) < SMALLEST_STEP;
  return nearEnough ? size : clamp(wanted, size / LARGEST_STEP, size * LARGEST_STEP);
}
