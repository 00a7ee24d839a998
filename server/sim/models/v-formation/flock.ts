import { BirdTag, type Bodies, type Travel } from "../../../../shared/codec/frame.ts";
import type { FlockObservation } from "../../../../shared/metrics/observation.ts";
import type { Inspection } from "../../../../shared/protocol/readings.ts";
import { type BirdStart, birdCount, type Scenario } from "../../../../shared/scenario/scenario.ts";
import type { Flock, FlockEnvironment, SavedFlock } from "../model.ts";
import { Controller } from "./controller.ts";
import { Fitness } from "./fitness.ts";
import { FlockState, length, MAX_BIRDS } from "./flock-state.ts";
import { HazardMap } from "./hazard-map.ts";
import { entryPoint, takeOff } from "./placing.ts";
import { Window } from "./window.ts";

/** In a room a step of the model lasts this long, so that people can watch the V form. */
const TICKS_PER_PACED_STEP = 8;
const CATCH_DISTANCE = 0.8;
const COLUMNS = ["x", "y", "vx", "vy"] as const;

export class VFlock implements Flock {
  /** The birds at the start and at the end of the step in progress, and where they are between the two. */
  private readonly from = new FlockState();
  private readonly to = new FlockState();
  private readonly now = new FlockState();
  /** How much of the step has been flown. */
  private share = 0;
  private readonly window = new Window();
  private readonly hazards = new HazardMap(this.window);
  private readonly fitness = new Fitness();
  private readonly controller: Controller;
  private readonly bodies: Bodies = {
    count: 0,
    x: new Float32Array(MAX_BIRDS),
    y: new Float32Array(MAX_BIRDS),
    z: new Float32Array(0),
    tag: new Uint16Array(MAX_BIRDS).fill(BirdTag.FREE),
    jumps: new Uint8Array(MAX_BIRDS),
  };
  private readonly travel: Travel = {
    x: 0,
    y: 0,
    vx: new Float32Array(MAX_BIRDS),
    vy: new Float32Array(MAX_BIRDS),
  };

  constructor(
    scenario: Scenario,
    private readonly environment: FlockEnvironment,
    saved?: SavedFlock,
  ) {
    this.controller = new Controller(scenario.params, this.hazards, environment);
    if (saved) this.restore(saved);
    else {
      takeOff(this.from, scenario.birds, environment.random);
      this.to.copy(this.from);
      this.window.centreOn(this.from, scenario.world);
    }
    this.interpolate();
  }

  step(): void {
    if (this.share === 0) this.plan();
    this.share += this.environment.paced ? 1 / TICKS_PER_PACED_STEP : 1;
    if (this.share >= 1) {
      this.share = 0;
      this.from.copy(this.to);
      this.window.x += this.window.vx;
      this.window.y += this.window.vy;
    }
    this.interpolate();
    this.catchBirds();
  }

  frame(): { birds: Bodies; travel: Travel } {
    const { bodies, travel, now } = this;
    bodies.count = now.count;
    for (let bird = 0; bird < now.count; bird++) {
      bodies.x[bird] = now.x[bird] - travel.x;
      bodies.y[bird] = now.y[bird] - travel.y;
      travel.vx[bird] = now.vx[bird];
      travel.vy[bird] = now.vy[bird];
    }
    return { birds: bodies, travel: { ...travel } };
  }

  birds(): BirdStart[] {
    const { count, x, y, vx, vy } = this.now;
    return Array.from({ length: count }, (_, bird) => ({
      position: [x[bird], y[bird]],
      velocity: [vx[bird], vy[bird]],
    }));
  }

  observe(): FlockObservation {
    const { birds, travel } = this.frame();
    const { vm, cv, ub, j } = this.fitness.measure(this.now);
    return { birds: { ...birds, vx: travel.vx, vy: travel.vy, vz: birds.z }, terms: { vm, cv, ub, j } };
  }

  inspect(bird: number): Inspection | undefined {
    const { now, from } = this;
    if (!Number.isInteger(bird) || bird < 0 || bird >= now.count) return undefined;
    this.hazards.survey(from, this.bodies.tag, this.environment);
    return { bird, velocity: [now.vx[bird], now.vy[bird]], ...this.controller.explain(from, bird) };
  }

  retune(scenario: Scenario): void {
    this.controller.params = scenario.params;
    const count = birdCount(scenario);
    for (let bird = this.now.count; bird < count; bird++) this.enter(bird);
    this.from.count = count;
    this.to.count = count;
    this.interpolate();
  }

  save(): SavedFlock {
    const { from, to, window, bodies } = this;
    return {
      from: Float64Array.from(COLUMNS.flatMap((column) => [...from[column].subarray(0, from.count)])),
      to: Float64Array.from(COLUMNS.flatMap((column) => [...to[column].subarray(0, to.count)])),
      window: Float64Array.from(COLUMNS, (column) => window[column]),
      share: Float64Array.of(this.share),
      // Checkpoints know the stall detector's state by this name.
      impatience: this.controller.stallDetector.state.slice(),
      tag: bodies.tag.slice(),
      jumps: bodies.jumps.slice(),
    };
  }

  private restore(saved: SavedFlock): void {
    const count = saved.from.length / COLUMNS.length;
    for (const [at, column] of COLUMNS.entries()) {
      this.from[column].set(saved.from.subarray(at * count, (at + 1) * count));
      this.to[column].set(saved.to.subarray(at * count, (at + 1) * count));
      this.window[column] = saved.window[at];
    }
    this.from.count = count;
    this.to.count = count;
    this.share = saved.share[0];
    this.controller.stallDetector.state.set(saved.impatience);
    this.bodies.tag.set(saved.tag);
    this.bodies.jumps.set(saved.jumps);
  }

  private plan(): void {
    const { from, to, hazards, window, environment } = this;
    hazards.survey(from, this.bodies.tag, environment);
    if (hazards.occupied) window.holdCourse();
    const leaders = this.controller.steer(from, to);
    if (!hazards.occupied) window.follow(to, environment.stage.world);
    for (let bird = 0; bird < from.count; bird++) {
      const leader = leaders[bird];
      this.bodies.tag[bird] = leader ? BirdTag.FOLLOWS + leader.slot : BirdTag.FREE;
    }
  }

  /** Along the straight paths that the plan checked for collisions; velocities blend, so that headings turn smoothly. */
  private interpolate(): void {
    const { from, to, now, share, window, travel } = this;
    now.count = from.count;
    for (const column of COLUMNS) {
      for (let bird = 0; bird < now.count; bird++) {
        now[column][bird] = from[column][bird] + share * (to[column][bird] - from[column][bird]);
      }
    }
    travel.x = window.x + share * window.vx;
    travel.y = window.y + share * window.vy;
  }

  private catchBirds(): void {
    const { now, travel, environment } = this;
    for (const avatar of environment.avatars) {
      if (avatar.role !== "predator" || avatar.rest > 0) continue;
      for (let bird = 0; bird < now.count; bird++) {
        const x = now.x[bird] - travel.x;
        const y = now.y[bird] - travel.y;
        if (length(x - avatar.x, y - avatar.y) >= CATCH_DISTANCE) continue;
        environment.caught(avatar, [x, y]);
        this.enter(bird);
        break;
      }
    }
  }

  /** Brings a bird in from the back of the window, keeping pace with it for the rest of this step. */
  private enter(bird: number): void {
    const { from, to, window, bodies } = this;
    const { x, y } = entryPoint(from, window, this.environment);
    from.put(bird, x, y, window.vx, window.vy);
    to.put(bird, x + window.vx, y + window.vy, window.vx, window.vy);
    from.count = Math.max(from.count, bird + 1);
    bodies.tag[bird] = BirdTag.FREE;
    bodies.jumps[bird]++;
    this.interpolate();
  }
}
