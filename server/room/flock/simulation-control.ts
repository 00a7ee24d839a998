import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { TICKS_PER_FRAME } from "../../../shared/protocol/limits.ts";
import type { Happening } from "../../../shared/protocol/readings.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { AvatarRole, PowerRole, Stage } from "../../../shared/protocol/stage.ts";
import type { Speed } from "../../../shared/protocol/state.ts";
import { birdCount, mostBirds, type Scenario } from "../../../shared/scenario/scenario.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import type { Command } from "../../sim/commands.ts";
import type { Order, Start } from "../../sim/engine/engine.ts";
import type { Obstacle } from "../../sim/models/model.ts";
import type { Shares } from "../../sim/shares.ts";
import { stageOf } from "../../sim/stage.ts";
import type { Load } from "../core/capacity.ts";
import type { RoomContext, Writes } from "../core/context.ts";

export const SCENARIO_ITEM = "scenario";

/** More ripples than this in one frame could not be told apart. */
const MAX_RIPPLES = 8;

type Needs = Pick<RoomContext, "journal" | "capacity"> & Writes<"paused" | "speed">;

interface Playback {
  paused: boolean;
  speed: Speed;
}

/** A scenario without its long lists, small enough to send to every page. */
export function outline(scenario: Scenario): Scenario {
  return { ...scenario, birds: birdCount(scenario), obstacles: [] };
}

/** What the simulation should be doing: its scenario, its speed, and the commands that it has yet to get. */
export class SimulationControl {
  scenario: Scenario;
  stage: Stage;
  readonly load: Load;
  private readonly room: Needs;
  private readonly playback: Playback;
  private start?: Start;
  /** Keyed by what they act on, so that only the latest for each thing waits. Steering goes by slot. */
  private readonly waiting = new Map<string | number, Command>();
  private readonly standing = new Map<string, Command>();
  private readonly ripples = new Map<number, Happening["kind"]>();
  private readonly roles = new Map<number, AvatarRole>();
  private halting = false;
  private stepsOwed = 0;

  constructor(room: Needs, checkpoint?: Uint8Array) {
    this.room = room;
    this.scenario = room.journal.recallOne<Scenario>(SCENARIO_ITEM) as Scenario;
    this.stage = stageOf(this.scenario);
    this.playback = room.journal.recallOne<Playback>("playback") ?? { paused: false, speed: 1 };
    this.load = room.capacity.reserve(mostBirds(this.scenario));
    Object.assign(room.state, this.playback);
    this.start = { scenario: { ...this.scenario, obstacles: [] }, checkpoint };
  }

  get paused(): boolean {
    return this.playback.paused;
  }

  /** The simulation has yet to take up the latest start. */
  get restarting(): boolean {
    return this.start !== undefined;
  }

  /** The commands that put people's things back into a restarted simulation. */
  get standingCommands(): Command[] {
    return [...this.standing.values()];
  }

  /** How many avatars have each power, whether a seat's, a touch's or a demonstration's. */
  get powerHolders(): Record<PowerRole, number> {
    const holders = { leader: 0, predator: 0, bird: 0 };
    for (const role of this.roles.values()) holders[role]++;
    return holders;
  }

  get speed(): Speed {
    return this.playback.speed;
  }

  setPlayback(changes: Partial<Playback>): void {
    Object.assign(this.playback, changes);
    Object.assign(this.room.state, this.playback);
    this.room.journal.put("playback", this.playback);
  }

  stepOnce(): void {
    this.setPlayback({ paused: true });
    this.stepsOwed = Math.floor(this.stepsOwed) + 1;
  }

  /** Starts the birds afresh, or from a checkpoint. */
  restart(scenario: Scenario, checkpoint?: Uint8Array): void {
    this.adopt(scenario);
    this.start = { scenario: { ...scenario, obstacles: [] }, checkpoint };
    this.waiting.clear();
    this.room.journal.putCheckpoint(checkpoint ?? null);
  }

  /** Has a new engine take the flock over, unless a restart is waiting anyway. */
  resume(checkpoint?: Uint8Array): void {
    this.start ??= { scenario: { ...this.scenario, obstacles: [] }, checkpoint };
  }

  /** Changes parameters, options or the bird count while the birds fly on. */
  retune(scenario: Scenario): void {
    this.adopt(scenario);
    if (this.start) this.start.scenario = outline(scenario);
    this.waiting.set("retune", { type: "retune", scenario: outline(scenario) });
  }

  setWeights(weights: Weights): void {
    this.stand("weights", { type: "weights", weights });
  }

  setShares(shares: Shares): void {
    this.stand("shares", { type: "shares", shares });
  }

  setObstacle(id: string, obstacle?: Obstacle): void {
    if (obstacle) this.stand(`obstacle ${id}`, { type: "obstacle", id, ...obstacle });
    else this.withdraw(`obstacle ${id}`, { type: "obstacle:remove", id });
  }

  setAvatar(slot: number, role?: AvatarRole, at?: Point): void {
    this.waiting.delete(slot);
    if (role) this.roles.set(slot, role);
    else this.roles.delete(slot);
    if (role) this.stand(`avatar ${slot}`, { type: "avatar", slot, role, at });
    else this.withdraw(`avatar ${slot}`, { type: "avatar:remove", slot });
  }

  steer(slot: number, { x, y }: Point): void {
    const { width, height } = this.stage.world;
    this.waiting.set(slot, { type: "steer", slot, x: clamp(x, 0, width), y: clamp(y, 0, height) });
  }

  stopSteering(slot: number): void {
    if (this.roles.get(slot) === "bird") this.waiting.set(slot, { type: "steer:stop", slot });
  }

  /** Brings every avatar to rest. */
  halt(): void {
    this.halting = true;
  }

  /** Makes a ripple where someone is. */
  ripple(kind: Happening["kind"], slot: number): void {
    if (this.ripples.size < MAX_RIPPLES) this.ripples.set(slot, kind);
  }

  checkInside({ x, y }: Point): void {
    const { width, height } = this.stage.world;
    if (x < 0 || y < 0 || x > width || y > height) {
      throw new Refusal(
        "outside-world",
        `(${x}, ${y}) is outside the world, which is ${width} by ${height}.`,
      );
    }
  }

  /** The work for the next frame. */
  takeWork(): Pick<Order, "start" | "commands" | "halt" | "ripples" | "steps" | "frame"> {
    const { start } = this;
    const commands = start ? this.standingCommands : [...this.waiting.values()];
    const halt = this.halting;
    const ripples = [...this.ripples].map(([slot, kind]) => ({ kind, slot }));
    this.ripples.clear();
    this.halting = false;
    this.start = undefined;
    this.waiting.clear();

    if (!this.paused) this.stepsOwed += TICKS_PER_FRAME * this.speed;
    const steps = Math.floor(this.stepsOwed);
    this.stepsOwed -= steps;
    const frame = Boolean(start) || steps > 0 || commands.some(({ type }) => !type.startsWith("steer"));
    return { start, commands, halt, ripples, steps, frame };
  }

  private adopt(scenario: Scenario): void {
    this.room.capacity.resize(this.load, mostBirds(scenario));
    this.scenario = scenario;
    this.stage = stageOf(scenario);
    this.room.journal.put(SCENARIO_ITEM, scenario);
  }

  private stand(key: string, command: Command): void {
    this.standing.set(key, command);
    this.waiting.set(key, command);
  }

  private withdraw(key: string, command: Command): void {
    if (this.standing.delete(key)) this.waiting.set(key, command);
  }
}
