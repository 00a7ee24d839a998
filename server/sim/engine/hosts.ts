// What a room sees of an engine, wherever it runs.

import { mostBirds, type Scenario } from "../../../shared/scenario/scenario.ts";
import { modelNamed } from "../models/registry.ts";
import type { ThreadTeam } from "../threads/team.ts";
import { FlockEngine } from "./engine.ts";
import { ReplayEngine } from "./replay-engine.ts";

/** From about here a frame's work takes several milliseconds, which other rooms would feel. */
export const OWN_THREAD_BIRDS = 5000;

/** Whether the flock's steps would make other rooms stutter if they shared its thread. */
export function needsOwnThread(scenario: Scenario): boolean {
  return modelNamed(scenario.model).slowStep || mostBirds(scenario) >= OWN_THREAD_BIRDS;
}

/** How many birds of the `classic` model would take as long to fly. */
export function effortOf(scenario: Scenario): number {
  return mostBirds(scenario) * (modelNamed(scenario.model).birdEffort?.(scenario) ?? 1);
}

interface Engines {
  flock: FlockEngine;
  replay: ReplayEngine;
}

export type EngineKind = keyof Engines;
export type OrderOf<Kind extends EngineKind> = Parameters<Engines[Kind]["run"]>[0];
export type ReportOf<Kind extends EngineKind> = ReturnType<Engines[Kind]["run"]>;

export function newEngine<Kind extends EngineKind>(
  kind: Kind,
  team?: ThreadTeam,
): { run(order: OrderOf<Kind>): ReportOf<Kind> } {
  return (kind === "flock" ? new FlockEngine(team) : new ReplayEngine()) as never;
}

/** It takes one order at a time. After an `EngineFailure` it is of no more use. */
export interface Engine<Kind extends EngineKind> {
  run(order: OrderOf<Kind>): Promise<ReportOf<Kind>>;
  close(): Promise<void>;
}

export interface Placement {
  /** As `effortOf` gives it. */
  effort: number;
  ownThread: boolean;
}

export interface EngineHost {
  open<Kind extends EngineKind>(kind: Kind, placement: Placement): Engine<Kind>;
}

/** The engine threw an error, or was at work when its thread died, or was only a bystander. */
export type Fault = "threw" | "killed-thread" | "none";

export class EngineFailure extends Error {
  readonly fault: Fault;

  constructor(fault: Fault, cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    this.fault = fault;
  }
}

/** For tests and benchmarks that drive a room as fast as it goes. An engine's error reaches them as it is. */
export const SAME_THREAD: EngineHost = {
  open(kind) {
    const engine = newEngine(kind);
    return { run: async (order) => engine.run(order), close: async () => {} };
  },
};
