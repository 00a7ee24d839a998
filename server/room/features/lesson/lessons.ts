import { type Lesson, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import { parseLesson } from "../../../../shared/lesson/parse.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { SeatInfo, ServerMessages } from "../../../../shared/protocol/server-messages.ts";
import type { Order, Report } from "../../../sim/engine/engine.ts";
import { MODEL_SPECS } from "../../../sim/models/registry.ts";
import { stageOf } from "../../../sim/stage.ts";
import type { RoomContext, Writes } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import type { Seat } from "../../core/seat.ts";
import { chooseScenario } from "../../flock/scenario-choice.ts";
import type { Handlers } from "../../messages/router.ts";
import type { Connection, Connections } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";
import { askFor, progressOf } from "./goal.ts";
import type { LessonRoom } from "./lesson-room.ts";
import { noFlightYet, type Progress } from "./progress.ts";
import { giveToolsBack, permissionsOf, setFlock } from "./setup.ts";
import { shippedLesson } from "./shipped.ts";
import { StepRun } from "./step-run.ts";
import { lessonView } from "./view.ts";

const LESSON_ITEM = "lesson";
const PROGRESS_ITEM = "lesson-progress";

interface Needs extends LessonRoom, Pick<RoomContext, "journal">, Writes<"lesson" | "goal"> {
  connections: Connections;
}

interface StepReport {
  run: StepRun;
  report: Report;
  ticks: number;
}

/** Runs a room's lesson. The room stores its own copy, so a later change to the file cannot reach it. */
export class Lessons implements Feature {
  readonly handlers: Handlers = {
    "host:lesson": ({ name, lesson }, sender) => {
      if (lesson !== undefined && sender) {
        throw new Refusal("invalid-message", "Send a lesson file with PUT /api/rooms/:code/lesson.");
      }
      if (lesson !== undefined) this.start(parseLesson(lesson, MODEL_SPECS));
      else if (name !== undefined) this.start(shippedLesson(name));
      else this.end();
    },
    "host:next": ({ step, seen }) => {
      const { progress, pending } = this.running();
      if (seen && (seen.step !== progress.step || seen.pending !== pending)) {
        throw new Refusal("not-now", "The lesson had already moved on, so that press did nothing.");
      }
      this.next(step);
    },
    "host:answers": () => {
      this.running().closeQuestion();
      this.changed = true;
    },
    answer: ({ choice }, { seat }) => {
      this.running().answer(seat, choice);
      this.changed = true;
    },
  };
  private readonly room: Needs;
  private run?: StepRun;
  private shownPending: StepRun["pending"];
  private changed = false;
  private rosterChanged = false;
  /** The engine's reports wait for the next update, so that what follows from them is stored before it shows. */
  private reports: StepReport[] = [];

  constructor(room: Needs) {
    this.room = room;
    const lesson = room.journal.recallOne<Lesson>(LESSON_ITEM);
    const progress = room.journal.recallOne<Progress>(PROGRESS_ITEM);
    this.run = lesson && progress && new StepRun(room, lesson, progress);
    if (progress && progress.before.sharing === undefined) {
      // The first release stored this, and its goals were set for full sizes.
      progress.before.sharing = this.changed = true;
      room.settings.change({ sharing: !this.run?.step.goal });
    }
    this.show();
  }

  onJoin(connection: Connection): void {
    // Even when there are none, as a host who returns may still have those of an earlier step.
    if (connection.host) this.room.connections.send(connection, "notes", this.notes);
  }

  seatInfo(seat: Seat): Partial<SeatInfo> {
    const answer = this.run?.progress.answers[seat.id];
    return answer === undefined ? {} : { answer };
  }

  onEvent(event: RoomEvent): void {
    const { run } = this;
    if (!run) return;
    const { kind } = event;
    if (kind === "forgotten") run.forget(event.seat);
    if (kind === "join" || kind === "leave" || kind === "forgotten") this.rosterChanged = this.changed = true;
    if (kind === "reset" || kind === "branch" || kind === "scenario") {
      run.tryAgain();
      this.reports = [];
      this.changed = true;
    }
  }

  beforeRun(order: Order): void {
    if (this.run?.step.goal) askFor(this.run.step.goal, order);
  }

  afterRun(report: Report, { steps }: Order): void {
    if (this.run) this.reports.push({ run: this.run, report, ticks: steps });
  }

  update(): void {
    const { run } = this;
    const reports = this.reports.splice(0);
    if (!run) return;
    if (this.rosterChanged) run.fillRoles();
    for (const report of reports) if (report.run === run) this.takeIn(report);
    if (this.changed) this.room.journal.put(PROGRESS_ITEM, run.progress);
    // A pause or a round changes what Next does without changing the lesson's own progress.
    if (this.changed || run.pending !== this.shownPending) this.show();
    this.changed = this.rosterChanged = false;
  }

  private takeIn({ run, report, ticks }: StepReport): void {
    const { phase, attempt } = run.progress;
    const { value, met } = attempt;
    run.advance(report, ticks);
    // The clocks alone are stored twice per second, which spares the store a write every frame.
    this.changed ||= ticks > 0 && (report.metrics !== undefined || this.room.simulation.paused);
    this.changed ||= attempt.value !== value || attempt.met !== met || run.progress.phase !== phase;
  }

  private running(): StepRun {
    if (!this.run) throw new Refusal("not-now", "No lesson is running.");
    return this.run;
  }

  private start(lesson: Lesson): void {
    const { limits, journal } = this.room;
    // A step that this server cannot fly is better refused now than halfway through the period.
    for (const [index, { scenario, tools, deal }] of lesson.steps.entries()) {
      if (scenario) chooseScenario({ scenario }, limits);
      const flown = scenarioAt(lesson.steps, index);
      if (flown && (tools.includes("bird") || deal?.bird) && !stageOf(flown).avatars.bird) {
        throw new Refusal(
          "invalid-lesson",
          `Step ${index + 1}: people cannot fly as birds in "${flown.model}".`,
        );
      }
    }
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
    const permissions = permissionsOf(room.settings.controls);
    setFlock(room, lesson.steps, step, inSequence);
    run?.leave();
    this.run = new StepRun(room, lesson, {
      step,
      phase: lesson.steps[step].question ? "asking" : "explained",
      answers: {},
      ...noFlightYet(),
      turns: run?.progress.turns ?? {},
      before: run?.progress.before ?? permissions,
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

  private get notes(): ServerMessages["notes"] {
    const notes = this.run?.step.notes;
    return notes ? { notes } : {};
  }

  private sendNotes(): void {
    this.room.connections.broadcast("notes", this.notes, (connection) => connection.host);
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
