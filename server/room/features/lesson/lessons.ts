import { z } from "zod";
import type { Lesson } from "../../../../shared/lesson/lesson.ts";
import { parseLesson } from "../../../../shared/lesson/parse.ts";
import type { SeatInfo } from "../../../../shared/protocol/messages.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { Order, Report } from "../../../sim/engine/engine.ts";
import { MODEL_SPECS } from "../../../sim/models/registry.ts";
import type { RoomParts } from "../../core/context.ts";
import { chooseScenario } from "../../flock/scenario-choice.ts";
import { id } from "../../messages/participant-handlers.ts";
import { type Handlers, handler, nothing, seatHandler } from "../../messages/router.ts";
import type { Seat } from "../../people/seats.ts";
import type { Member } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";
import { askFor, progressOf } from "./goal.ts";
import { noFlightYet, type Progress } from "./progress.ts";
import { giveToolsBack, setFlock } from "./setup.ts";
import { shippedLesson } from "./shipped.ts";
import { StepRun } from "./step-run.ts";
import { lessonView } from "./view.ts";

const LESSON_ITEM = "lesson";
const PROGRESS_ITEM = "lesson-progress";

interface Flown {
  run: StepRun;
  report: Report;
  ticks: number;
}

/** Runs a room's lesson. The room stores its own copy, so a later change to the file cannot reach it. */
export class Lessons implements Feature {
  readonly handlers: Handlers = {
    "host:lesson": handler(
      z.strictObject({ name: id.optional(), lesson: z.unknown().optional() }).default({}),
      (_room, { name, lesson }, member) => {
        if (lesson !== undefined && member) {
          throw new Refusal("invalid-message", "Send a lesson file with PUT /api/rooms/:code/lesson.");
        }
        if (lesson !== undefined) this.start(parseLesson(lesson, MODEL_SPECS));
        else if (name !== undefined) this.start(shippedLesson(name));
        else this.end();
      },
    ),
    "host:next": handler(z.strictObject({ step: z.int().min(0).optional() }).default({}), (_room, { step }) =>
      this.next(step),
    ),
    "host:answers": handler(nothing, () => {
      this.running().closeQuestion();
      this.changed = true;
    }),
    answer: seatHandler(z.strictObject({ choice: z.int().min(0) }), (_room, { choice }, seat) => {
      this.running().answer(seat, choice);
      this.changed = true;
    }),
  };
  private readonly room: RoomParts;
  private run?: StepRun;
  private shownPending: StepRun["pending"];
  private changed = false;
  private rosterChanged = false;
  /** The engine's reports wait for the next beat, so that what follows from them is stored before it shows. */
  private flights: Flown[] = [];

  constructor(room: RoomParts) {
    this.room = room;
    const lesson = room.journal.recallOne<Lesson>(LESSON_ITEM);
    const progress = room.journal.recallOne<Progress>(PROGRESS_ITEM);
    this.run = lesson && progress && new StepRun(room, lesson, progress);
    this.show();
  }

  joined(member: Member): void {
    const notes = this.run?.step.notes;
    if (member.host && notes) this.room.audience.send(member, "notes", { notes });
  }

  seatInfo(seat: Seat): Partial<SeatInfo> {
    const answer = this.run?.progress.answers[seat.id];
    return answer === undefined ? {} : { answer };
  }

  noted(kind: string, _detail: object, seat?: Seat): void {
    const { run } = this;
    if (!run) return;
    if (kind === "forgotten" && seat) {
      delete run.progress.answers[seat.id];
      delete run.progress.turns[seat.id];
    }
    if (["join", "leave", "forgotten"].includes(kind)) this.rosterChanged = this.changed = true;
    if (["reset", "branch", "scenario"].includes(kind)) {
      run.tryAgain();
      this.flights = [];
      this.changed = true;
    }
  }

  ordering(order: Order): void {
    if (this.run?.step.goal) askFor(this.run.step.goal, order);
  }

  reported(report: Report, { steps }: Order): void {
    if (this.run) this.flights.push({ run: this.run, report, ticks: steps });
  }

  beat(): void {
    const { run } = this;
    const flights = this.flights.splice(0);
    if (!run) return;
    if (this.rosterChanged) run.fillRoles();
    for (const flight of flights) if (flight.run === run) this.takeIn(flight);
    if (this.changed) this.room.journal.put(PROGRESS_ITEM, run.progress);
    // A pause or a round changes what Next does without changing the lesson's own progress.
    if (this.changed || run.pending !== this.shownPending) this.show();
    this.changed = this.rosterChanged = false;
  }

  private takeIn({ run, report, ticks }: Flown): void {
    const { phase, attempt } = run.progress;
    const { value, met } = attempt;
    run.flew(report, ticks);
    // The clocks alone are stored twice a second, which spares the store a write every frame.
    this.changed ||= ticks > 0 && (report.metrics !== undefined || this.room.flight.paused);
    this.changed ||= attempt.value !== value || attempt.met !== met || run.progress.phase !== phase;
  }

  private running(): StepRun {
    if (!this.run) throw new Refusal("not-now", "No lesson is running.");
    return this.run;
  }

  private start(lesson: Lesson): void {
    const { services, journal } = this.room;
    // A step that this server cannot fly is better refused now than halfway through the period.
    for (const { scenario } of lesson.steps) if (scenario) chooseScenario({ scenario }, services.limits);
    this.enter(lesson, 0, false);
    journal.put(LESSON_ITEM, lesson);
  }

  private next(wanted?: number): void {
    const run = this.running();
    const { lesson, progress } = run;
    const { length } = lesson.steps;
    if (wanted !== undefined && wanted >= length) {
      throw new Refusal("invalid-message", `step: expected 0 to ${length - 1}, got ${wanted}`);
    }
    const step = wanted ?? progress.step + 1;
    if (wanted === undefined && run.proceed()) this.changed = true;
    else if (step < length) this.enter(lesson, step, step === progress.step + 1);
    else this.end();
  }

  private enter(lesson: Lesson, step: number, inSequence: boolean): void {
    const { room, run } = this;
    const { allow, caps } = room.switches.now;
    setFlock(room, lesson.steps, step, inSequence);
    run?.leave();
    this.run = new StepRun(room, lesson, {
      step,
      phase: lesson.steps[step].question ? "asking" : "explained",
      answers: {},
      ...noFlightYet(),
      turns: run?.progress.turns ?? {},
      before: run?.progress.before ?? { allow, caps },
    });
    this.run.begin();
    this.changed = true;
    this.sendNotes();
  }

  private end(): void {
    const { room, run } = this;
    if (!run) return;
    run.leave();
    this.run = undefined;
    giveToolsBack(room, run.progress.before);
    room.journal.delete(LESSON_ITEM);
    room.journal.delete(PROGRESS_ITEM);
    this.show();
    this.sendNotes();
  }

  private sendNotes(): void {
    const notes = this.run?.step.notes;
    this.room.audience.broadcast("notes", notes ? { notes } : {}, (member) => member.host);
  }

  private show(): void {
    const { room, run } = this;
    this.shownPending = run?.pending;
    room.state.lesson = run
      ? JSON.stringify({ ...lessonView(run.lesson, run.progress), pending: run.pending })
      : "";
    room.state.goal.assign(progressOf((run?.progress ?? noFlightYet()).attempt, run?.step.goal));
  }
}
