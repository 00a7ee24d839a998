import { isDeepStrictEqual } from "node:util";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import type { RoomContext } from "../core/context.ts";
import { type Obstacles, scenarioObstacles } from "../flock/obstacles.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { Ballot } from "../voting/ballot.ts";
import type { Scene } from "./scene.ts";
import type { Sharing } from "./sharing.ts";

interface Needs extends Pick<RoomContext, "events"> {
  simulation: SimulationControl;
  obstacles: Obstacles;
  ballot: Ballot;
  sharing: Sharing;
}

/** Reads and changes the live scenario, obstacles and weights as one. */
export class LiveScene {
  private readonly room: Needs;

  constructor(room: Needs) {
    this.room = room;
  }

  get current(): Scene {
    const { simulation, obstacles, ballot, sharing } = this.room;
    return {
      scenario: simulation.scenario,
      obstacles: obstacles.placed,
      sizes: sharing.sizes,
      tally: ballot.result,
    };
  }

  /** The scenario as it stands, with the obstacles and weights now in force. */
  toScenario(): Scenario {
    const { scenario, obstacles, tally } = this.current;
    return {
      ...scenario,
      weights: tally.weights,
      obstacles: [...obstacles.values()].map(({ x, y, radius }) => ({ position: [x, y], radius })),
    };
  }

  /** Starts a scenario from its beginning, with its own obstacles and weights. */
  start(scenario: Scenario): void {
    const { simulation, obstacles, ballot, events } = this.room;
    simulation.restart(scenario);
    obstacles.replaceAll(scenarioObstacles(scenario.obstacles));
    ballot.reset(scenario.weights);
    events.emit({ kind: "scenario", detail: { model: scenario.model, seed: scenario.seed } });
  }

  /** Keeps the birds flying, and people's obstacles and votes, when the change allows it. */
  adjust(scenario: Scenario): void {
    const { simulation, ballot, events } = this.room;
    const before = simulation.scenario;
    const same = (field: keyof Scenario): boolean => isDeepStrictEqual(scenario[field], before[field]);
    const bringsItsOwn =
      Array.isArray(scenario.birds) || (scenario.obstacles.length > 0 && !same("obstacles"));
    if (bringsItsOwn || !same("model") || !same("world") || !same("seed")) {
      this.start(scenario);
      return;
    }
    simulation.retune({ ...scenario, obstacles: before.obstacles });
    if (!same("weights")) ballot.reset(scenario.weights);
    events.emit({ kind: "retune", detail: { birds: scenario.birds, ...scenario.params } });
  }
}
