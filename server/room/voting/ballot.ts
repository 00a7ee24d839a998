import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Voting } from "../../../shared/protocol/state.ts";
import { byRule, type Weights } from "../../../shared/scenario/weights.ts";
import type { RoomContext, Writes } from "../core/context.ts";
import { presence, type Seat } from "../core/seat.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { Seats } from "../people/seats.ts";
import { type Tally, tally } from "./tally.ts";

interface StoredBallot {
  voting: Voting;
  /** The result in force. It follows the votes only while voting is live. */
  result: Tally;
  /** The weights that hold while nobody has voted. */
  resting: Weights;
  /** What is left of a sealed round. */
  leftMs: number;
  /** An earlier release stored this in place of `leftMs`. */
  endsAt?: number;
}

interface Needs extends Pick<RoomContext, "journal" | "events" | "now">, Writes<"voting" | "round"> {
  seats: Seats;
  simulation: SimulationControl;
}

/** One ballot per seat, and the result in force. */
export class Ballot {
  private readonly stored: StoredBallot;
  private readonly room: Needs;
  private readonly fadeMs: number;
  private stale = true;
  private updatedAt: number;

  /** The vote of somebody who has left eases back to the resting weights over `fadeMs`. */
  constructor(room: Needs, fadeMs: number) {
    const { simulation } = room;
    this.room = room;
    this.fadeMs = fadeMs;
    const resting = simulation.scenario.weights;
    this.stored = room.journal.recallOne<StoredBallot>("ballot") ?? {
      voting: "live",
      result: tally([], resting),
      resting,
      leftMs: 0,
    };
    this.updatedAt = room.now();
    this.stored.leftMs ??= (this.stored.endsAt ?? 0) - this.updatedAt;
    simulation.setWeights(this.result.weights);
    this.show();
    room.events.subscribe(({ kind }) => {
      if (kind === "join" || kind === "leave" || kind === "forgotten") this.recountSoon();
    });
  }

  get voting(): Voting {
    return this.stored.voting;
  }

  /** A timed round has begun, and has yet to be revealed. */
  get inRound(): boolean {
    return this.voting === "sealed" || this.voting === "closed";
  }

  get result(): Tally {
    return this.stored.result;
  }

  cast(seat: Seat, vote: Weights): void {
    const { voting } = this.stored;
    if (voting === "live") {
      this.room.seats.update(seat, { vote });
      this.room.events.emit({ kind: "vote", seat, detail: vote });
    } else if (voting === "sealed") {
      this.room.seats.update(seat, { sealedVote: vote });
    } else {
      throw new Refusal("voting-closed", "Voting is closed for now.");
    }
    this.recountSoon();
  }

  /** Many changes in one frame cost one count. */
  recountSoon(): void {
    this.stale = true;
  }

  /** Ballots of a round that was never revealed are thrown away unread. */
  setVoting(voting: Exclude<Voting, "closed">, seconds = 0): void {
    this.recount();
    for (const seat of this.room.seats.all)
      if (seat.sealedVote) this.room.seats.update(seat, { sealedVote: undefined });
    this.updatedAt = this.room.now();
    this.change({ voting, leftMs: seconds * 1000 });
    this.recountSoon();
    this.room.events.emit({ kind: "voting", detail: { voting } });
  }

  reveal(): void {
    if (!this.inRound) throw new Refusal("not-now", "There is no timed round to reveal.");
    for (const seat of this.room.seats.all) {
      this.room.seats.update(seat, { vote: seat.sealedVote, sealedVote: undefined });
      if (seat.vote) this.room.events.emit({ kind: "vote", seat, detail: seat.vote });
    }
    const votes = this.room.seats.all.flatMap((seat) => seat.vote ?? []);
    this.change({ voting: "locked", result: tally(votes, this.result.weights) });
    this.room.events.emit({ kind: "reveal", detail: { ...this.result.weights, voters: votes.length } });
  }

  /** Forgets every open vote and puts these weights in force. */
  reset(weights: Weights): void {
    for (const seat of this.room.seats.all) if (seat.vote) this.room.seats.update(seat, { vote: undefined });
    this.change({ resting: weights, result: tally([], weights) });
  }

  /** A round's clock runs only while students `canVote`, so it also waits for a server that is down. */
  update(now: number, canVote: boolean): void {
    if (this.voting === "sealed" && canVote) this.countDown(Math.max(now - this.updatedAt, 0));
    this.updatedAt = now;
    if (this.stale) this.recount();
    this.room.state.round.seconds = this.voting === "sealed" ? this.secondsLeft : 0;
  }

  private get secondsLeft(): number {
    return Math.max(Math.ceil(this.stored.leftMs / 1000), 0);
  }

  /** The clock is stored once per second. */
  private countDown(elapsedMs: number): void {
    const before = this.secondsLeft;
    this.stored.leftMs -= elapsedMs;
    if (this.secondsLeft === 0) this.change({ voting: "closed" });
    else if (this.secondsLeft !== before) this.change({});
  }

  private show(): void {
    const { state, seats } = this.room;
    state.voting = this.voting;
    state.round.ballots = seats.all.filter((seat) => seat.sealedVote).length;
  }

  private recount(): void {
    this.stale = false;
    const { resting } = this.stored;
    const now = this.room.now();
    const votes: Weights[] = [];
    for (const seat of this.room.seats.all) {
      const { vote } = seat;
      const share = presence(seat, now, this.fadeMs);
      if (!vote || share === 0) continue;
      votes.push(share === 1 ? vote : byRule((rule) => resting[rule] + (vote[rule] - resting[rule]) * share));
    }
    const result = this.stored.voting === "live" ? tally(votes, resting) : this.result;
    if (JSON.stringify(result) === JSON.stringify(this.result)) this.show();
    else this.change({ result });
  }

  private change(changes: Partial<StoredBallot>): void {
    Object.assign(this.stored, changes);
    this.room.journal.put("ballot", this.stored);
    if (changes.result) this.room.simulation.setWeights(changes.result.weights);
    this.show();
  }
}
