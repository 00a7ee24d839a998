import type { Lesson } from "../../../../shared/lesson/lesson.ts";
import { parseLesson } from "../../../../shared/lesson/parse.ts";
import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { SeatInfo, ServerMessages } from "../../../../shared/protocol/server-messages.ts";
import type { Order, Report } from "../../../sim/engine/engine.ts";
import { MODEL_SPECS } from "../../../sim/models/registry.ts";
import type { RoomContext, Writes } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import type { Seat } from "../../core/seat.ts";
import type { Handlers } from "../../messages/router.ts";
import type { Connection, Connections } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";
import { checkFlyable } from "./check-flyable.ts";
import type { LessonRoom } from "./lesson-room.ts";
import { noFlightYet, type Progress } from "./progress.ts";
import { progressOf } from "./round/goal.ts";
import { Results } from "./round/results.ts";
import { giveToolsBack, permissionsOf, setFlock } from "./setup.ts";
import { shippedLesson } from "./shipped.ts";
import { StepRun } from "./step-run.ts";
import { lessonView } from "./view.ts";

const LESSON_ITEM = "lesson";
const PROGRESS_ITEM = "lesson-progress";

interface Needs
  extends LessonRoom,
    Pick<RoomContext, "journal">,
    Writes<"lesson" | "goal" | "clock" | "results"> {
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
    "host:again": () => {
      this.running().again();
      this.changed = true;
    },
    "host:answers": () => {
      this.running().closeQuestion();
      this.changed = true;
    },
    answer: ({ choice }, { seat }) => {
      this.running().answer(seat, choice);
      this.answersChanged = true;
      this.changed = true;
    },
  };
  private readonly room: Needs & { results: Results };
  private run?: StepRun;
  private shownPending: StepRun["pending"];
  private changed = false;
  private rosterChanged = false;
  private answersChanged = false;
  /** The engine's reports wait for the next update, so that what follows from them is stored before it shows. */
  private reports: StepReport[] = [];

  constructor(room: Needs) {
    this.room = { ...room, results: new Results(room) };
    const lesson = room.journal.recallOne<Lesson>(LESSON_ITEM);
    const progress = room.journal.recallOne<Progress>(PROGRESS_ITEM);
    this.run = lesson && progress && new StepRun(this.room, lesson, progress);
    if (progress && progress.before.sharing === undefined) {
      // The first release stored this, and its goals were set for full sizes.
      progress.before.sharing = this.changed = true;
      room.settings.change({ sharing: !this.run?.step.goal });
    }
    this.show();
  }

  /** What students were allowed before the running lesson. */
  get permissionsBefore(): Progress["before"] | undefined {
    return this.run?.progress.before;
  }

  onJoin(connection: Connection): void {
    // Even when there are none, as a host who returns may still have those of an earlier step.
    if (connection.host) this.room.connections.send(connection, "notes", this.notes);
    if (connection.host) this.answersChanged = true;
  }

  onMessage(type: string, { seat }: Connection): void {
    if (type === "steer" && seat) this.run?.dealer.steered(seat);
  }

  seatInfo(seat: Seat): Partial<SeatInfo> {
    const answer = this.run?.progress.answers[seat.id];
    return { ...(answer !== undefined && { answer }), ...this.run?.dealer.seatInfo(seat) };
  }

  onEvent(event: RoomEvent): void {
    const { run } = this;
    if (!run) return;
    const { kind } = event;
    if (kind === "forgotten") run.forget(event.seat);
    if (kind === "join" || kind === "leave" || kind === "forgotten") this.rosterChanged = this.changed = true;
    if (kind === "reset" || kind === "branch" || kind === "scenario") {
      run.round.startOver();
      this.reports = [];
      this.changed = true;
    }
  }

  beforeRun(order: Order): void {
    this.run?.round.meter.askFor(order);
  }

  extraMetrics(): Record<string, number> | undefined {
    const modelPolarization = this.run?.round.modelPolarization;
    return modelPolarization === undefined ? undefined : { modelPolarization };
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
    if (this.answersChanged && run.asking) this.tellHosts("answered", Object.keys(run.progress.answers));
    this.changed = this.rosterChanged = this.answersChanged = false;
  }

  private takeIn({ run, report, ticks }: StepReport): void {
    const { attempt } = run.progress;
    const { value, met } = attempt;
    if (run.advance(report, ticks)) this.changed = true;
    // The clocks alone are stored twice per second, which spares the store a write every frame.
    this.changed ||= ticks > 0 && (report.metrics !== undefined || this.room.simulation.paused);
    this.changed ||= attempt.value !== value || attempt.met !== met;
  }

  private running(): StepRun {
    if (!this.run) throw new Refusal("not-now", "No lesson is running.");
    return this.run;
  }

  private start(lesson: Lesson): void {
    checkFlyable(lesson, this.room.limits);
    this.enter(lesson, 0, "start");
    this.room.journal.put(LESSON_ITEM, lesson);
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
    else if (step < length) this.enter(lesson, step, step === progress.step + 1 ? "in-sequence" : "jump");
    else this.end();
  }

  private enter(lesson: Lesson, step: number, arrival: "start" | "in-sequence" | "jump"): void {
    const { room, run } = this;
    const permissions = permissionsOf(room.settings.controls);
    setFlock(room, lesson.steps, step, arrival === "start" ? "jump" : arrival);
    run?.leave();
    if (arrival === "start") {
      room.results.clear();
      room.events.emit({ kind: "lesson", detail: { title: lesson.title } });
    }
    this.run = new StepRun(room, lesson, {
      step,
      phase: lesson.steps[step].question ? "asking" : "explained",
      answers: {},
      ...noFlightYet(),
      turns: run?.progress.turns ?? {},
      before: run?.progress.before ?? permissions,
    });
    this.run.begin();
    this.changed = this.answersChanged = true;
    this.tellHosts("notes", this.notes);
  }

  private end(): void {
    const { room, run } = this;
    if (!run) return;
    run.leave();
    this.run = undefined;
    room.events.emit({ kind: "lesson", detail: {} });
    giveToolsBack(room, run.progress.before);
    room.journal.delete(LESSON_ITEM);
    room.journal.delete(PROGRESS_ITEM);
    this.show();
    this.tellHosts("notes", this.notes);
  }

  private get notes(): ServerMessages["notes"] {
    const notes = this.run?.step.notes;
    return notes ? { notes } : {};
  }

  private tellHosts<Type extends "notes" | "answered">(type: Type, payload: ServerMessages[Type]): void {
    this.room.connections.broadcast(type, payload, (connection) => connection.host);
  }

  private show(): void {
    const { room, run } = this;
    this.shownPending = run?.pending;
    room.state.lesson = run
      ? JSON.stringify({ ...lessonView(run.lesson, run.progress), pending: run.pending })
      : "";
    room.state.goal.assign(progressOf((run?.progress ?? noFlightYet()).attempt, run?.step.goal));
    room.state.clock.assign({
      flown: Math.floor(run?.round.seconds ?? 0),
      turnLeft: run && !run.asking ? Math.ceil(run.dealer.turnLeft / TICKS_PER_SECOND) : 0,
    });
  }
}
