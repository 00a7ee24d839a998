import type { Lesson, Step } from "../../../../shared/lesson/lesson.ts";
import type { LessonView } from "../../../../shared/protocol/lesson.ts";
import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { Report } from "../../../sim/engine/engine.ts";
import type { RoomParts } from "../../core/context.ts";
import type { Seat } from "../../people/seats.ts";
import { fillRoles, passRolesOn } from "./deal.ts";
import { advance } from "./goal.ts";
import { noFlightYet, type Progress } from "./progress.ts";
import { setTools } from "./setup.ts";

/** One step of a lesson, from its question to its goal. */
export class StepRun {
  readonly lesson: Lesson;
  readonly progress: Progress;
  readonly step: Step;
  private readonly room: RoomParts;

  constructor(room: RoomParts, lesson: Lesson, progress: Progress) {
    this.room = room;
    this.lesson = lesson;
    this.progress = progress;
    this.step = lesson.steps[progress.step];
  }

  get asking(): boolean {
    return this.progress.phase === "asking";
  }

  begin(): void {
    this.room.note("step", { step: this.progress.step + 1, title: this.step.title.en });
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
    this.room.seats.changed.add(seat);
  }

  /** Shows what the class predicted, and lets the flock answer. */
  closeQuestion(): void {
    const { question, voting } = this.step;
    if (!question || !this.asking) throw noOpenQuestion();
    this.noteAnswers();
    this.progress.phase = question.watchSeconds > 0 ? "watching" : "explained";
    this.handOutTools();
    if (voting !== "sealed") this.room.flight.setPlayback({ paused: false });
  }

  get pending(): LessonView["pending"] {
    const { state, flight } = this.room;
    if (this.asking) return "answers";
    if (state.voting === "sealed" || state.voting === "closed") return "reveal";
    if (this.progress.phase === "watching") return "explain";
    return this.step.paused && flight.paused && this.progress.flown === 0 ? "start" : undefined;
  }

  /** Does what Next has still to do within this step. False when nothing is left. */
  proceed(): boolean {
    const { pending, room } = this;
    if (pending === "answers") this.closeQuestion();
    if (pending === "explain") this.progress.phase = "explained";
    if (pending === "reveal") room.ballot.reveal();
    if (pending === "reveal" || pending === "start") room.flight.setPlayback({ paused: false });
    return pending !== undefined;
  }

  /** Keeps the answers to a question that was never closed. */
  leave(): void {
    if (this.asking) this.noteAnswers();
    for (const seat of this.room.seats.all) {
      if (seat.id in this.progress.answers) this.room.seats.changed.add(seat);
    }
  }

  /** For when the flock starts over. */
  tryAgain(): void {
    Object.assign(this.progress, noFlightYet());
  }

  fillRoles(): void {
    if (this.step.deal && !this.asking) fillRoles(this.room, this.step.deal, this.progress.turns);
  }

  flew(report: Report, ticks: number): void {
    if (this.asking) return;
    const { room, progress } = this;
    const { goal, question, deal, turnSeconds, flySeconds } = this.step;
    const before = progress.flown / TICKS_PER_SECOND;
    progress.flown += ticks;
    const seconds = progress.flown / TICKS_PER_SECOND;

    if (goal) {
      const { attempt, step } = progress;
      const { met } = attempt;
      advance(attempt, goal, room.flight.stage, report, ticks);
      if (attempt.met && !met) {
        room.note("goal", {
          step: step + 1,
          goal: goal.text.en,
          value: attempt.value,
          seconds: Math.round(seconds),
        });
      }
    }
    if (question && seconds >= question.watchSeconds) progress.phase = "explained";
    if (flySeconds && before < flySeconds && seconds >= flySeconds) room.flight.setPlayback({ paused: true });
    else if (deal && turnSeconds && Math.floor(seconds / turnSeconds) > Math.floor(before / turnSeconds)) {
      passRolesOn(room, deal, progress.turns);
    }
  }

  private handOutTools(): void {
    setTools(this.room, this.step);
    this.fillRoles();
  }

  /** One row for each student, with the answer that they settled on. */
  private noteAnswers(): void {
    const { question } = this.step;
    const { step, answers } = this.progress;
    for (const seat of this.room.seats.all) {
      const choice = answers[seat.id];
      if (!question || choice === undefined) continue;
      const correct = question.correct === undefined ? undefined : choice + 1 === question.correct;
      const answer = question.choices[choice].en;
      this.room.note("answer", { step: step + 1, question: question.text.en, answer, correct }, seat);
    }
  }
}

function noOpenQuestion(): Refusal {
  return new Refusal("not-now", "No question is open.");
}
