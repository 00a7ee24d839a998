import { type Lesson, type Step, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import type { LessonView, ResultRow } from "../../../../shared/protocol/lesson.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { Report } from "../../../sim/engine/engine.ts";
import type { Seat } from "../../core/seat.ts";
import { emitAnswers } from "./answers.ts";
import { Dealer } from "./dealer.ts";
import { explain } from "./explanation.ts";
import type { LessonRoom } from "./lesson-room.ts";
import type { Progress } from "./progress.ts";
import type { Results } from "./round/results.ts";
import { Round } from "./round/round.ts";
import { setFlock, setTools } from "./setup.ts";

type Needs = LessonRoom & { results: Results };

/** One step of a lesson, from its question to its explanation. */
export class StepRun {
  readonly lesson: Lesson;
  readonly progress: Progress;
  readonly step: Step;
  readonly round: Round;
  readonly dealer: Dealer;
  private readonly room: Needs;

  constructor(room: Needs, lesson: Lesson, progress: Progress) {
    this.room = room;
    this.lesson = lesson;
    this.progress = progress;
    this.step = lesson.steps[progress.step];
    this.round = new Round(room, this.step, progress, scenarioAt(lesson.steps, progress.step));
    this.dealer = new Dealer(room, this.step, progress);
  }

  get asking(): boolean {
    return this.progress.phase === "asking";
  }

  begin(): void {
    this.room.events.emit({
      kind: "step",
      detail: { step: this.progress.step + 1, title: this.step.title.en },
    });
    if (this.asking) setTools(this.room);
    else this.handOutTools();
  }

  answer(seat: Seat, choice: number): void {
    const { question } = this.step;
    if (!question || !this.asking) throw noOpenQuestion();
    if (choice >= question.choices.length) {
      throw new Refusal(
        "invalid-message",
        `choice: expected 0 to ${question.choices.length - 1}, got ${choice}`,
      );
    }
    this.progress.answers[seat.id] = choice;
    this.room.seats.markChanged(seat);
  }

  /** Shows what the class predicted, and lets the flock answer. */
  closeQuestion(): void {
    const { question, voting } = this.step;
    if (!question || !this.asking) throw noOpenQuestion();
    emitAnswers(this.room, question, this.progress);
    if (question.watchSeconds > 0) this.progress.phase = "watching";
    else this.explain();
    this.handOutTools();
    if (voting !== "sealed") this.room.simulation.setPlayback({ paused: false });
  }

  get pending(): LessonView["pending"] {
    const { ballot, simulation } = this.room;
    if (this.asking) return "answers";
    if (ballot.inRound) return "reveal";
    if (this.progress.phase === "watching") return "explain";
    return this.step.paused && simulation.paused && this.progress.flown === 0 ? "start" : undefined;
  }

  /** Does what Next has still to do within this step. False when nothing is left. */
  proceed(): boolean {
    const { pending, room } = this;
    if (pending === "answers") this.closeQuestion();
    if (pending === "explain") this.explain();
    if (pending === "reveal") room.ballot.reveal();
    if (pending === "reveal" || pending === "start") room.simulation.setPlayback({ paused: false });
    return pending !== undefined;
  }

  /** Flies the round once more, from another seed. */
  again(): void {
    const { room, lesson, progress } = this;
    if (this.asking) throw new Refusal("not-now", "Close the question before you fly the round again.");
    const repeat = (progress.repeats ?? 0) + 1;
    // This starts the flock over, of which the lesson hears.
    setFlock(room, lesson.steps, progress.step, { repeat });
    progress.repeats = repeat;
    if (this.step.question?.watchSeconds) Object.assign(progress, { phase: "watching", outcome: undefined });
    this.handOutTools();
  }

  /** Keeps the answers to a question that was never closed, and the result of a round that never ended. */
  leave(): void {
    const { room, step, progress } = this;
    if (step.question && this.asking) emitAnswers(room, step.question, progress);
    this.round.abandon();
    for (const seat of room.seats.all) room.seats.markChanged(seat);
  }

  forget({ id }: Seat): void {
    delete this.progress.answers[id];
    delete this.progress.turns[id];
  }

  fillRoles(): void {
    if (!this.asking) this.dealer.deal();
    if (this.progress.ended && this.room.simulation.paused) this.dealer.stop();
  }

  /** Gives true if more than the clock and the goal's value has changed. */
  advance(report: Report, ticks: number): boolean {
    const { room, progress, round, dealer } = this;
    if (this.asking) {
      round.meter.read(report, room.simulation.stage, 0);
      return false;
    }
    const ended = round.advance(report, ticks);
    const stopped = ended && room.simulation.paused;
    const watched = round.seconds >= (this.step.question?.watchSeconds ?? 0) || stopped;
    const explains = progress.phase === "watching" ? watched : ended;
    if (explains) this.explain();
    if (stopped) dealer.stop();
    return (!stopped && dealer.advance(ticks)) || ended || explains;
  }

  private explain(): void {
    const { question } = this.step;
    const { progress, round } = this;
    progress.phase = "explained";
    if (!question) return;
    const outcome = explain(question, round.values, (name) => this.rowsNamed(name));
    // A flock that has not had its time has not contradicted anything.
    const early = !progress.ended && round.seconds < question.watchSeconds;
    progress.outcome = early && outcome.withheld ? { withheld: "unmeasured" } : outcome;
    const detail = { step: progress.step + 1, withheld: progress.outcome.withheld };
    this.room.events.emit({ kind: "explanation", detail });
  }

  /** A round that was cut short counts only if there is no better. */
  private rowsNamed(name: string): ResultRow[] {
    const rows = this.room.results.rows.filter(({ step }) => this.lesson.steps[step].result?.name === name);
    const whole = rows.filter(({ cutShort }) => !cutShort);
    return whole.length > 0 ? whole : rows;
  }

  private handOutTools(): void {
    setTools(this.room, this.step);
    this.fillRoles();
  }
}

function noOpenQuestion(): Refusal {
  return new Refusal("not-now", "No question is open.");
}
