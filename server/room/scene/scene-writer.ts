import type { ObstacleState } from "../../../shared/protocol/state.ts";
import { RULES } from "../../../shared/scenario/weights.ts";
import { stageOf } from "../../sim/stage.ts";
import type { Writes } from "../core/context.ts";
import { Obstacle } from "../core/state.ts";
import { presetOf } from "../flock/scenario-choice.ts";
import { outline } from "../flock/simulation-control.ts";
import type { Tally } from "../voting/tally.ts";
import type { Scene } from "./scene.ts";

type Needs = Writes<
  "stage" | "scenario" | "preset" | "obstacles" | "weights" | "spread" | "voters" | "sizes"
>;

/** Copies a scene into the room's shared state, touching only what differs from the last. */
export class SceneWriter {
  private readonly state: Needs["state"];
  private readonly obstacles = new Map<string, ObstacleState>();
  private last?: Scene;

  constructor({ state }: Needs) {
    this.state = state;
  }

  write(scene: Scene): void {
    const { state, last } = this;
    if (scene.scenario !== last?.scenario) {
      state.stage = JSON.stringify(stageOf(scene.scenario));
      state.scenario = JSON.stringify(outline(scene.scenario));
      state.preset = presetOf(scene.scenario) ?? "";
    }
    if (scene.tally !== last?.tally) this.writeTally(scene.tally);
    if (scene.sizes !== last?.sizes) state.sizes.assign(scene.sizes);
    if (scene.obstacles !== last?.obstacles) this.writeObstacles(scene.obstacles);
    this.last = scene;
  }

  private writeTally({ weights, spread, voters }: Tally): void {
    const { state } = this;
    state.voters = voters;
    state.weights.assign(weights);
    for (const rule of RULES) {
      for (const [bin, votes] of spread[rule].entries()) {
        if (state.spread[rule][bin] !== votes) state.spread[rule][bin] = votes;
      }
    }
  }

  private writeObstacles(obstacles: Scene["obstacles"]): void {
    const shown = this.state.obstacles;
    for (const id of this.obstacles.keys()) {
      if (obstacles.has(id)) continue;
      this.obstacles.delete(id);
      shown.delete(id);
    }
    for (const [id, obstacle] of obstacles) {
      if (this.obstacles.get(id) === obstacle) continue;
      this.obstacles.set(id, obstacle);
      const { x, y, radius, owner } = obstacle;
      const fields = { x, y, radius, owner };
      if (!shown.get(id)?.assign(fields)) shown.set(id, new Obstacle(fields));
    }
  }
}
