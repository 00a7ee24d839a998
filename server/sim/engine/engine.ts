import type { EncodedFrame } from "../../../shared/codec/blocks.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { AvatarTag, type Frame } from "../../../shared/codec/frame.ts";
import type { Happening, Inspection, Metrics } from "../../../shared/protocol/readings.ts";
import { birdCount, type Scenario } from "../../../shared/scenario/scenario.ts";
import type { Command } from "../commands.ts";
import { FULL_SHARES } from "../shares.ts";
import { type SavedSimulation, Simulation } from "../simulation.ts";
import type { ThreadTeam } from "../threads/team.ts";

/**
 * Where a flock starts from: the checkpoint if there is one that opens, and otherwise the scenario. The
 * order's commands must place every obstacle and avatar that is wanted.
 */
export interface Start<Checkpoint = Uint8Array> {
  scenario: Scenario;
  checkpoint?: Checkpoint;
}

/** One frame's worth of work. Orders and reports are plain data, so they can cross between threads. */
export interface Order<Checkpoint = Uint8Array> {
  start?: Start<Checkpoint>;
  commands: Command[];
  /** Brings every leader and predator to rest where it is, and leaves every bird to the rules. */
  halt?: boolean;
  /** Happenings that the room knows of, to be given a position. */
  ripples?: Omit<Happening, "position">[];
  steps: number;
  frame: boolean;
  keyframe: boolean;
  metrics: boolean;
  /** Taken before the commands are applied. */
  checkpoint: boolean;
  inspect: number[];
}

export interface Report {
  tick: number;
  frame?: EncodedFrame;
  keyframe?: EncodedFrame;
  /** Of the birds in either. */
  rolls?: Uint8Array;
  metrics?: Metrics;
  /** By leader's slot; comes with the metrics. */
  followers?: Map<number, number>;
  checkpoint?: Uint8Array;
  happenings: Happening[];
  inspections: Inspection[];
  /** Why the start's checkpoint was passed over. */
  checkpointError?: string;
}

/** Vision sets the stream's precision, so a retune needs a new encoder just as a new start does. */
export function restartsStream({ start, commands }: Order<unknown>): boolean {
  return start !== undefined || commands.some(({ type }) => type === "retune");
}

/** The stream learns headings from motion, and has seen none at its start or of a bird that joins in a pause. */
function needsVelocities(order: Order<unknown>): boolean {
  const addsBird = order.commands.some((command) => command.type === "avatar" && command.role === "bird");
  return restartsStream(order) || (order.steps === 0 && addsBird);
}

/** A simulation and its encoder. The first order must carry a start, with its checkpoint already checked. */
export class FlockEngine {
  private readonly team?: ThreadTeam;
  private simulation?: Simulation;
  private encoder?: FrameEncoder;

  constructor(team?: ThreadTeam) {
    this.team = team;
  }

  run(order: Order<SavedSimulation>): Report {
    const checkpointError = order.start && this.begin(order.start, order.commands);
    const { simulation } = this;
    if (!simulation) throw new Error("The engine was given no start");

    const checkpoint = order.checkpoint ? simulation.checkpoint() : undefined;
    for (const command of order.commands) simulation.apply(command);
    if (order.halt) haltAvatars(simulation);
    for (let step = 0; step < order.steps; step++) simulation.step();

    if (restartsStream(order)) this.encoder = new FrameEncoder(simulation.stage);
    let frame: Frame | undefined;
    const currentFrame = (): Frame => (frame ??= simulation.frame());
    const velocities = needsVelocities(order) ? simulation.velocities() : undefined;
    return {
      tick: simulation.tick,
      frame: order.frame ? this.encoder?.encode(currentFrame(), velocities) : undefined,
      keyframe: order.keyframe ? this.encoder?.keyframe() : undefined,
      rolls: order.frame || order.keyframe ? simulation.rolls() : undefined,
      metrics: order.metrics ? simulation.metrics() : undefined,
      followers: order.metrics ? simulation.followers() : undefined,
      checkpoint,
      happenings: [
        ...simulation.takeHappenings(),
        ...(order.ripples ?? []).map((ripple) => locate(currentFrame(), ripple)),
      ],
      inspections: order.inspect.flatMap((bird) => simulation.inspect(bird) ?? []),
      checkpointError,
    };
  }

  private begin({ scenario, checkpoint }: Start<SavedSimulation>, commands: Command[]): string | undefined {
    let simulation: Simulation | undefined;
    let checkpointError: string | undefined;
    try {
      simulation =
        checkpoint &&
        resume(
          new Simulation(checkpoint.state.scenario, { threads: this.team }, checkpoint),
          scenario,
          commands,
        );
    } catch (error) {
      checkpointError = (error as Error).message;
    }
    this.simulation = simulation ?? new Simulation(scenario, { paced: true, threads: this.team });
    // Each checkpoint holds the scenario, and has no need of a long list of birds that have since moved on.
    if (Array.isArray(scenario.birds)) this.simulation.apply(retuneTo(scenario));
    return checkpointError;
  }
}

/** A checkpoint may be older than the scenario, and hold things that have since been removed. */
function resume(simulation: Simulation, scenario: Scenario, commands: Command[]): Simulation {
  const wanted = new Set(commands.flatMap((command) => (command.type === "avatar" ? command.slot : [])));
  for (const id of simulation.obstacleIds()) simulation.apply({ type: "obstacle:remove", id });
  for (const slot of simulation.avatarSlots()) {
    if (!wanted.has(slot)) simulation.apply({ type: "avatar:remove", slot });
  }
  simulation.apply({ type: "shares", shares: FULL_SHARES });
  simulation.apply(retuneTo(scenario));
  return simulation;
}

function retuneTo(scenario: Scenario): Command {
  return { type: "retune", scenario: { ...scenario, birds: birdCount(scenario) } };
}

function haltAvatars(simulation: Simulation): void {
  const { count, x, y } = simulation.frame().avatars;
  for (let slot = 0; slot < count; slot++) simulation.apply({ type: "steer", slot, x: x[slot], y: y[slot] });
}

/** At the slot's avatar or, for someone who has none, at a bird picked by the slot. */
function locate({ avatars, birds }: Frame, ripple: Omit<Happening, "position">): Happening {
  const flying = ripple.slot < avatars.count && avatars.tag[ripple.slot] !== AvatarTag.ABSENT;
  const { x, y, z } = flying ? avatars : birds;
  const index = flying ? ripple.slot : ripple.slot % birds.count;
  return { ...ripple, position: (z.length > 0 ? [x, y, z] : [x, y]).map((axis) => axis[index] ?? 0) };
}
