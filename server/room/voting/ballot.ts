import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Voting } from "../../../shared/protocol/state.ts";
import { byRule, RULES, type Weights } from "../../../shared/scenario/weights.ts";
import type { RoomBasics } from "../core/context.ts";
import type { Flight } from "../flock/simulation-control.ts";
import type { Seat, Seats } from "../people/seats.ts";
import { type Tally, tally } from "./tally.ts";

interface StoredBallot {
  voting: Voting;
  /** The result in force. It follows the votes only while voting is live. */
  result: Tally;
  /** The weights that hold while nobody has voted. */
  resting: Weights;
  endsAt: number;
}

/** One ballot a seat, and the result in force. */
export class Ballot {
  /** How fully a seat's vote counts, from 0 to 1. Below 1 it lies that far from the resting weights. */
  sayOf = (seat: Seat): number => (seat.releasedAt === undefined ? 1 : 0);
  private readonly stored: StoredBallot;
  private readonly room: RoomBasics;
  private readonly seats: Seats;
  private readonly flight: Flight;
  private stale = true;

  constructor(room: RoomBasics, seats: Seats, flight: Flight) {
    this.room = room;
    this.seats = seats;
    this.flight = flight;
    const resting = flight.scenario.weights;
    this.stored = room.journal.recallOne<StoredBallot>("ballot") ?? {
      voting: "live",
      result: tally([], resting),
      resting,
      endsAt: 0,
    };
    flight.setWeights(this.result.weights);
    this.show();
  }

  get result(): Tally {
    return this.stored.result;
  }

  cast(seat: Seat, vote: Weights): void {
    const { voting } = this.stored;
    if (voting === "live") {
      this.seats.update(seat, { vote });
      this.room.note("vote", vote, seat);
    } else if (voting === "sealed") {
      this.seats.update(seat, { sealedVote: vote });
    } else {
      throw new Refusal("voting-closed", "Voting is closed for now.");
    }
    this.recountSoon();
  }

  /** For when a voter comes or goes. Many changes in one frame cost one count. */
  recountSoon(): void {
    this.stale = true;
  }

  /** Ballots of a round that was never revealed are thrown away unread. */
  setVoting(voting: Exclude<Voting, "closed">, seconds = 0): void {
    this.recount();
    for (const seat of this.seats.all)
      if (seat.sealedVote) this.seats.update(seat, { sealedVote: undefined });
    this.change({ voting, endsAt: this.room.services.now() + seconds * 1000 });
    this.recountSoon();
    this.room.note("voting", { voting });
  }

  reveal(): void {
    const { voting } = this.stored;
    if (voting !== "sealed" && voting !== "closed") {
      throw new Refusal("not-now", "There is no timed round to reveal.");
    }
    for (const seat of this.seats.all) {
      this.seats.update(seat, { vote: seat.sealedVote, sealedVote: undefined });
      if (seat.vote) this.room.note("vote", seat.vote, seat);
    }
    const votes = this.seats.all.flatMap((seat) => seat.vote ?? []);
    this.change({ voting: "locked", result: tally(votes, this.result.weights) });
    this.room.note("reveal", { ...this.result.weights, voters: votes.length });
  }

  /** Forgets every open vote and puts these weights in force. */
  reset(weights: Weights): void {
    for (const seat of this.seats.all) if (seat.vote) this.seats.update(seat, { vote: undefined });
    this.change({ resting: weights, result: tally([], weights) });
  }

  beat(now: number): void {
    if (this.stored.voting === "sealed" && now >= this.stored.endsAt) this.change({ voting: "closed" });
    if (this.stale) this.recount();
    const { voting, endsAt } = this.stored;
    this.room.state.round.seconds = voting === "sealed" ? Math.ceil((endsAt - now) / 1000) : 0;
  }

  /** Puts the live result in the room's state, or another in its stead, as a replay does. */
  show({ weights, spread, voters }: Tally = this.result): void {
    const { state } = this.room;
    state.assign({ voters, voting: this.stored.voting });
    state.weights.assign(weights);
    state.round.ballots = this.seats.all.filter((seat) => seat.sealedVote).length;
    for (const rule of RULES) {
      for (const [bin, votes] of spread[rule].entries()) {
        if (state.spread[rule][bin] !== votes) state.spread[rule][bin] = votes;
      }
    }
  }

  private recount(): void {
    this.stale = false;
    const { resting } = this.stored;
    const votes = this.seats.all.flatMap((seat) => {
      const { vote } = seat;
      const say = this.sayOf(seat);
      if (!vote || say === 0) return [];
      return say === 1 ? vote : byRule((rule) => resting[rule] + (vote[rule] - resting[rule]) * say);
    });
    const result = this.stored.voting === "live" ? tally(votes, resting) : this.result;
    if (JSON.stringify(result) === JSON.stringify(this.result)) this.show();
    else this.change({ result });
  }

  private change(changes: Partial<StoredBallot>): void {
    Object.assign(this.stored, changes);
    this.room.journal.put("ballot", this.stored);
    if (changes.result) this.flight.setWeights(changes.result.weights);
    this.show();
  }
}
