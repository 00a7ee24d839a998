import type { ControlChanges, Payload } from "../../../shared/protocol/client-messages.ts";
import type { ResultRow, Translated } from "../../../shared/protocol/lesson.ts";
import type { Role, Voting } from "../../../shared/protocol/state.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import type { Seat } from "./seat.ts";

/**
 * Something that has happened in a room. A recorded room stores each `kind` and `detail` as they are, and
 * its CSV files show them, so neither may be renamed. An uploaded recording may have only lower-case letters
 * and hyphens in a `kind`. A lesson's `step` counts from 1 here.
 */
export type RoomEvent =
  /** `leave` comes when the grace period ends, and `forgotten` when the seat is deleted. */
  | { kind: "join" | "leave" | "removed" | "forgotten"; seat: Seat }
  | { kind: "role"; seat: Seat; detail: { role: Role } }
  | { kind: "obstacle"; seat: Seat; detail: Payload<"obstacle:place"> }
  | { kind: "vote"; seat: Seat; detail: Weights }
  | { kind: "voting"; detail: { voting: Voting } }
  | { kind: "reveal"; detail: Weights & { voters: number } }
  | { kind: "pause" | "resume" | "clear" }
  | { kind: "reset"; detail: { seed: number } }
  | { kind: "scenario"; detail: Pick<Scenario, "model" | "seed"> }
  /** The bird count, and the model's parameters beside it. */
  | { kind: "retune"; detail: { birds: Scenario["birds"]; [param: string]: unknown } }
  | { kind: "controls"; detail: ControlChanges }
  | { kind: "branch"; detail: { from: number } }
  /** A lesson starts or, without a title, ends. */
  | { kind: "lesson"; detail: { title?: Translated } }
  | { kind: "result"; detail: ResultRow }
  /** A question closes. `correct` counts from 1. */
  | {
      kind: "question";
      detail: { step: number; text: Translated; choices: Translated[]; counts: number[]; correct?: number };
    }
  /** An explanation has been checked against the flock. */
  | { kind: "explanation"; detail: { step: number; withheld?: "unexpected" | "unmeasured" } }
  | { kind: "no-answer"; seat: Seat; detail: { step: number; question: string } }
  | { kind: "step"; detail: { step: number; title: string } }
  | { kind: "goal"; detail: { step: number; goal: string; value?: number; seconds: number } }
  | {
      kind: "answer";
      seat: Seat;
      detail: { step: number; question: string; answer: string; correct?: boolean };
    };

type Listener = (event: RoomEvent) => void;

/** Lets a part of the room tell the parts above it what happened, without knowing them. */
export class RoomEvents {
  private readonly listeners: Listener[] = [];

  subscribe(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** A recording file takes only lower-case kinds. */
  emit(event: RoomEvent & { kind: Lowercase<string> }): void {
    for (const listener of this.listeners) listener(event);
  }
}
