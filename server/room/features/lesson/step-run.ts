import type { Lesson, Step } from "../../../../shared/lesson/lesson.ts";
import type { LessonView } from "../../../../shared/protocol/lesson.ts";
import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { Report } from "../../../sim/engine/engine.ts";
import type { Seat } from "../../core/seat.ts";
import { fillRoles, passRolesOn } from "./deal.ts";
import { updateAttempt } from "./goal.ts";
import type { LessonRoom } from "./lesson-room.ts";
import { noFlightYet, type Progress } from "./progress.ts";
import { setTools } from "./setup.ts";

/** One step of a lesson, from its question to its goal. */
export class StepRun {
  readonly lesson: Lesson;
  readonly progress: Progress;
  readonly step: Step;
  private readonly room: LessonRoom;

  constructor(room: LessonRoom, lesson: Lesson, progress: Progress) {
    this.room = room;
    this.lesson = lesson;
    this.progress = progress;
    this.step = lesson.steps[progress.step];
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
    this.emitAnswers();
    this.progress.phase = question.watchSeconds > 0 ? "watching" : "explained";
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
    if (pending === "explain") this.progress.phase = "explained";
    if (pending === "reveal") room.ballot.reveal();
    if (pending === "reveal" || pending === "start") room.simulation.setPlayback({ paused: false });
    return pending !== undefined;
  }

  /** Keeps the answers to a question that was never closed. */
  leave(): void {
    if (this.asking) this.emitAnswers();
    for (const seat of this.room.seats.all) {
      if (seat.id in this.progress.answers) this.room.seats.markChanged(seat);
    }
  }

  forget({ id }: Seat): void {
    delete this.progress.answers[id];
    delete this.progress.turns[id];
  }

  /** For when the flock starts over. */
  tryAgain(): void {
    Object.assign(this.progress, noFlightYet());
  }

  fillRoles(): void {
    if (this.step.deal && !this.asking) fillRoles(this.room, this.step.deal, this.progress.turns);
  }

  advance(report: Report, ticks: number): void {
    if (this.asking) return;
    const { room, progress } = this;
    const { goal, question, deal, turnSeconds, flySeconds } = this.step;
    const before = progress.flown / TICKS_PER_SECOND;
    progress.flown += ticks;
    const seconds = progress.flown / TICKS_PER_SECOND;

    if (goal) {
      const { attempt, step } = progress;
      const { met } = attempt;
      updateAttempt(attempt, goal, room.simulation.stage, report, ticks);
      if (attempt.met && !met) {
        room.events.emit({
          kind: "goal",
          detail: {
            step: step + 1,
            goal: goal.text.en,
            value: attempt.value,
            seconds: Math.round(seconds),
          },
        });
      }
    }
    if (question && seconds >= question.watchSeconds) progress.phase = "explained";
    if (flySeconds && before < flySeconds && seconds >= flySeconds)
      room.simulation.setPlayback({ paused: true });
    else if (deal && turnSeconds && Math.floor(seconds / turnSeconds) > Math.floor(before / turnSeconds)) {
      passRolesOn(room, deal, progress.turns);
    }
  }

  private handOutTools(): void {
    setTools(this.room, this.step);
    this.fillRoles();
  }

  /** One row for each student, with the answer that they settled on. */
  private emitAnswers(): void {
    const { question } = this.step;
    const { step, answers } = this.progress;
    for (const seat of this.room.seats.all) {
      const choice = answers[seat.id];
      if (!question || choice === undefined) continue;
      const correct = question.correct === undefined ? undefined : choice + 1 === question.correct;
      const answer = question.choices[choice].en;
      this.room.events.emit({
        kind: "answer",
        seat,
        detail: { step: step + 1, question: question.text.en, answer, correct },
      });
    }
  }
}

function noOpenQuestion(): Refusal {
  return new Refusal("not-now", "No question is open.");
}
