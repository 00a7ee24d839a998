import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { Happening } from "../../shared/protocol/readings.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { RULES, type Weights } from "../../shared/scenario/weights.ts";
import { Avatars, type SavedAvatars } from "./avatars.ts";
import type { Avatar, FlockEnvironment, Obstacle } from "./models/model.ts";
import { Random } from "./random.ts";
import { FULL_SHARES, type Shares } from "./shares.ts";
import { stageOf } from "./stage.ts";
import type { ThreadTeam } from "./threads/team.ts";

const REST_AFTER_CATCH = 20;
/** If nobody takes the happenings, only this many of the latest are kept. */
const MOST_HAPPENINGS = 1024;

/** Everything but the birds, as JSON. Checkpoints store it, so later releases must go on reading it. */
export interface SavedEnvironment {
  scenario: Scenario;
  paced: boolean;
  tick: number;
  /** A seed, or the generator's state. */
  random: number | readonly number[];
  weights: Weights;
  easing: { target: Weights; ticksLeft: number };
  obstacles: [id: string, disc: Obstacle][];
  avatars?: SavedAvatars;
  catches?: number;
  /** Absent while nothing is shared. */
  shares?: Shares;
}

export function startingEnvironment(scenario: Scenario, paced: boolean): SavedEnvironment {
  return {
    scenario,
    paced,
    tick: 0,
    random: scenario.seed,
    weights: { ...scenario.weights },
    easing: { target: scenario.weights, ticksLeft: 0 },
    obstacles: scenario.obstacles.map(({ position: [x, y], radius }, index) => [
      `scenario:${index}`,
      { x, y, radius },
    ]),
  };
}

export class Environment implements FlockEnvironment {
  scenario: Scenario;
  stage: Stage;
  tick: number;
  revision = 0;
  /** By anyone, since the start. */
  catches: number;
  shares: Shares;
  threads?: ThreadTeam;
  readonly paced: boolean;
  readonly random: Random;
  readonly weights: Weights;
  readonly roster: Avatars;
  readonly happenings: Happening[] = [];
  private easing: SavedEnvironment["easing"];
  private readonly discs: Map<string, Obstacle>;
  private discList?: Obstacle[];

  constructor(saved: SavedEnvironment) {
    this.scenario = saved.scenario;
    this.stage = stageOf(saved.scenario);
    this.tick = saved.tick;
    this.catches = saved.catches ?? 0;
    this.shares = saved.shares ?? FULL_SHARES;
    this.paced = saved.paced;
    this.random = new Random(saved.random);
    this.weights = saved.weights;
    this.easing = saved.easing;
    this.discs = new Map(saved.obstacles);
    this.roster = new Avatars(saved.avatars);
  }

  get obstacles(): readonly Obstacle[] {
    this.discList ??= [...this.discs.values()];
    return this.discList;
  }

  get avatars(): readonly Avatar[] {
    return this.roster.list;
  }

  obstacleIds(): string[] {
    return [...this.discs.keys()];
  }

  caught(predator: Avatar, position: number[], prey?: Avatar): void {
    predator.rest = REST_AFTER_CATCH;
    this.catches++;
    const happening: Happening = {
      kind: "catch",
      slot: predator.slot,
      position,
      ...(prey && { prey: prey.slot }),
    };
    if (this.happenings.push(happening) > MOST_HAPPENINGS) this.happenings.shift();
  }

  jumped({ slot }: Avatar): void {
    this.roster.markJump(slot);
  }

  /** Without a disc, removes the obstacle. */
  setObstacle(id: string, disc?: Obstacle): void {
    if (disc) this.discs.set(id, disc);
    else this.discs.delete(id);
    this.discList = undefined;
  }

  easeTo(target: Weights): void {
    if (RULES.every((rule) => target[rule] === this.easing.target[rule])) return;
    this.easing = { target: { ...target }, ticksLeft: TICKS_PER_SECOND };
  }

  /** Everything that happens in a tick before the birds move. */
  advance(): void {
    const { easing, weights } = this;
    if (easing.ticksLeft > 0) {
      const left = --easing.ticksLeft / (easing.ticksLeft + 1);
      for (const rule of RULES)
        weights[rule] = easing.target[rule] + (weights[rule] - easing.target[rule]) * left;
    }
    this.roster.move(this.stage, this.obstacles);
  }

  save(): SavedEnvironment {
    const { scenario, paced, tick, weights, easing } = this;
    const obstacles = [...this.discs];
    return {
      scenario,
      paced,
      tick,
      random: this.random.state(),
      weights,
      easing,
      obstacles,
      avatars: this.roster.save(),
      catches: this.catches,
      shares: this.shares === FULL_SHARES ? undefined : this.shares,
    };
  }
}
