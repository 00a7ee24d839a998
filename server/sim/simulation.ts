import type { Velocities } from "../../shared/codec/encoder.ts";
import {
  BirdTag,
  countFollowers,
  FIRST_AUTOMATIC_SLOT,
  type Frame,
  isAutomatic,
} from "../../shared/codec/frame.ts";
import { clamp } from "../../shared/maths.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { Happening, Inspection, Metrics } from "../../shared/protocol/readings.ts";
import type { AvatarRole, Stage } from "../../shared/protocol/stage.ts";
import { MAX_PREDATORS, type Scenario } from "../../shared/scenario/scenario.ts";
import { writeCheckpoint } from "./checkpoint.ts";
import type { Command } from "./commands.ts";
import { Environment, type SavedEnvironment, startingEnvironment } from "./environment.ts";
import { measureFlock } from "./metrics.ts";
import type { Flock, ListedBird, SavedFlock } from "./models/model.ts";
import { modelNamed } from "./models/registry.ts";
import { stageOf } from "./stage.ts";
import type { ThreadTeam } from "./threads/team.ts";

/** A bird heads for its target for this long at most, so that the rules take over if a page falls silent. */
const STEERING_TICKS = 3 * TICKS_PER_SECOND;

export interface SavedSimulation {
  state: SavedEnvironment;
  flock: SavedFlock;
}

/** A flock and all that it flies among. It takes commands and gives frames; the seed fixes the rest. */
export class Simulation {
  private readonly environment: Environment;
  private readonly flock: Flock;

  /** `paced` lets a costly model spread a step over several ticks. `saved` comes from `checkedCheckpoint`. */
  constructor(
    scenario: Scenario,
    { paced = false, threads }: { paced?: boolean; threads?: ThreadTeam } = {},
    saved?: SavedSimulation,
  ) {
    this.environment = new Environment(saved?.state ?? startingEnvironment(scenario, paced));
    this.environment.threads = threads;
    this.flock = modelNamed(scenario.model).createFlock(scenario, this.environment, saved?.flock);
    this.matchPredatorCount();
  }

  get stage(): Stage {
    return this.environment.stage;
  }

  get tick(): number {
    return this.environment.tick;
  }

  obstacleIds(): string[] {
    return this.environment.obstacleIds();
  }

  avatarSlots(): number[] {
    return this.environment.avatars.map(({ slot }) => slot);
  }

  apply(command: Command): void {
    const { environment } = this;
    if ("slot" in command && isAutomatic(command.slot)) return;
    environment.revision++;
    switch (command.type) {
      case "weights":
        environment.easeTo(command.weights);
        break;
      case "obstacle": {
        const { x, y, radius, scale = 1 } = command;
        environment.setObstacle(command.id, { x, y, radius, ...(scale < 1 && { scale }) });
        break;
      }
      case "obstacle:remove":
        environment.setObstacle(command.id);
        break;
      case "avatar":
        this.putAvatar(command.slot, command.role, command.at);
        break;
      case "avatar:remove":
        environment.roster.remove(command.slot);
        break;
      case "steer": {
        const avatar = environment.roster.get(command.slot);
        if (avatar) avatar.target = { x: command.x, y: command.y };
        if (avatar?.role === "bird") avatar.steering = STEERING_TICKS;
        break;
      }
      case "steer:stop": {
        const avatar = environment.roster.get(command.slot);
        if (avatar?.role === "bird") avatar.steering = 0;
        break;
      }
      case "shares":
        environment.shares = command.shares;
        break;
      case "retune":
        this.retune(command.scenario);
        break;
    }
  }

  step(): void {
    this.environment.advance();
    this.flock.step();
    this.environment.tick++;
  }

  /** In id order. The buffers are reused. */
  frame(): Frame {
    return { tick: this.tick, ...this.flock.frame(), avatars: this.environment.roster.frame(this.stage) };
  }

  /** In id order, with true positions and velocities. */
  birds(): ListedBird[] {
    return this.flock.birds();
  }

  velocities(): Velocities {
    const { flock, environment } = this;
    const avatars: number[][] = [[], [], []];
    for (const { slot, vx, vy, vz = 0 } of environment.avatars) {
      for (const [axis, value] of [vx, vy, vz].entries()) avatars[axis][slot] = value;
    }
    const listed = (axis: number): number[] => flock.birds().map(({ velocity }) => velocity[axis]);
    return { birds: flock.velocities?.() ?? [0, 1, 2].map(listed), avatars };
  }

  rolls(): Uint8Array | undefined {
    return this.flock.rolls?.();
  }

  metrics(): Metrics {
    return measureFlock(this.flock.observe(), this.environment);
  }

  /** The catches since the last call. */
  takeHappenings(): Happening[] {
    return this.environment.happenings.splice(0);
  }

  /** How many birds follow each leader, by slot. */
  followers(): Map<number, number> {
    const slots = this.environment.avatars.filter(({ role }) => role === "leader").map(({ slot }) => slot);
    if (slots.length === 0) return new Map();
    const { count, tag } = this.flock.frame().birds;
    const counts = countFollowers(tag.subarray(0, count), slots[slots.length - 1] + 1);
    return new Map(slots.map((slot) => [slot, counts[slot]]));
  }

  inspect(bird: number): Inspection | undefined {
    return this.flock.inspect(bird);
  }

  checkpoint(): Uint8Array {
    return writeCheckpoint(this.environment.save(), this.flock.save());
  }

  private putAvatar(slot: number, role: AvatarRole, at?: Point): void {
    const { roster, random, stage, shares } = this.environment;
    const present = roster.get(slot);
    if (role === "bird") {
      this.putBird(slot, at);
      return;
    }
    if (present && !at) {
      if (present.role === "bird") present.target = { x: present.x, y: present.y };
      present.role = role;
      return;
    }
    // A random bird is likely to be in a big flock. A predator starts just out of its sight.
    const { count, x, y, z, tag } = this.flock.frame().birds;
    let bird = Math.floor(random.next() * count);
    if (tag[bird] === BirdTag.ABSENT) {
      const living = [...tag.keys()].filter((id) => tag[id] !== BirdTag.ABSENT);
      bird = living[Math.floor(random.next() * living.length)] ?? -1;
    }
    const angle = random.between(0, 2 * Math.PI);
    const distance =
      stage.avatars[role].reach * (isAutomatic(slot) ? 1 : shares[role]) * (role === "leader" ? 0.5 : 1.2);
    const { width, height, depth = 0 } = stage.world;
    const spot = at ?? {
      x: (x[bird] ?? width / 2) + Math.cos(angle) * distance,
      y: (y[bird] ?? height / 2) + Math.sin(angle) * distance,
    };
    const inside = { x: clamp(spot.x, 0, width), y: clamp(spot.y, 0, height) };
    roster.put(slot, role, inside, clamp(z[bird] ?? depth / 2, 0, depth));
  }

  /** Where people cannot fly as birds, the slot stays empty. */
  private putBird(slot: number, at?: Point): void {
    const { roster, stage } = this.environment;
    const present = at ? undefined : roster.get(slot);
    if (!stage.avatars.bird) roster.remove(slot);
    else if (present?.role !== "bird") {
      const avatar = present ?? roster.put(slot, "bird", at ?? { x: 0, y: 0 }, (stage.world.depth ?? 0) / 2);
      Object.assign(avatar, { role: "bird", steering: 0 });
      this.flock.launch?.(avatar, !present && !at);
    }
  }

  private retune(scenario: Scenario): void {
    const { environment } = this;
    const [now, wanted] = [environment.scenario, scenario].map(
      ({ model, world: { width, height, depth } }) =>
        `${model} in ${width} x ${height}${depth ? ` x ${depth}` : ""}`,
    );
    if (now !== wanted)
      throw new Error(`Retuning keeps the model and the world: expected ${now}, got ${wanted}.`);
    environment.stage = stageOf(scenario);
    environment.scenario = scenario;
    this.flock.retune(scenario);
    this.matchPredatorCount();
  }

  /** Adds or removes automatic predators until there are as many as the scenario asks for. */
  private matchPredatorCount(): void {
    const { roster, scenario } = this.environment;
    for (let nth = 0; nth < MAX_PREDATORS; nth++) {
      if (nth < (scenario.predators ?? 0)) this.putAvatar(FIRST_AUTOMATIC_SLOT + nth, "predator");
      else roster.remove(FIRST_AUTOMATIC_SLOT + nth);
    }
  }
}
