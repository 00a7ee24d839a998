// Plays a shipped lesson from start to end, with a teacher who only presses Next.
import { shippedLesson } from "../../../server/room/features/lesson/shipped.ts";
import { chooseScenario } from "../../../server/room/flock/scenario-choice.ts";
import type { Lesson, Step } from "../../../shared/lesson/lesson.ts";
import type { QuestionView, ResultRow } from "../../../shared/protocol/lesson.ts";
import { DEFAULT_LIMITS, FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Metrics } from "../../../shared/protocol/readings.ts";
import { POWER_ROLES } from "../../../shared/protocol/stage.ts";
import { HeadlessRoom } from "../headless-room.ts";
import { type LessonPlan, mixedCrowd, randomCrowd } from "../mixed.ts";

export const CLASS_SIZE = 30;
/** How long the teacher waits for answers or sealed ballots. */
const WAITING_SECONDS = 10;
/** A step without a clock flies for as long as the teacher talks. This much of it is played. */
const SAMPLE_SECONDS = 15;

export interface Play {
  /** Seed 0 is the lesson as it ships. Another moves every scenario's seed, and makes another class. */
  seed?: number;
  crowd?: "mixed" | "random";
  /** Only these steps, counted from 1. */
  steps?: number[];
}

export interface StepOutcome {
  row?: ResultRow;
  revealed?: QuestionView["revealed"];
  metrics?: Metrics;
}

export interface LessonOutcome {
  /** By step, counted from 1. */
  steps: Record<number, StepOutcome>;
  /** The share of the flying time in which a student had something to do, for whoever had least. */
  leastBusy: number;
}

export async function planOf(name: string): Promise<LessonPlan> {
  return (await import(`./plans/${name}.ts`)).plan;
}

export async function playLesson(name: string, play: Play = {}): Promise<LessonOutcome> {
  const { seed = 0, crowd = "mixed", steps: chosen } = play;
  const lesson = reseeded(shippedLesson(name), 10 * seed);
  const people =
    crowd === "mixed" ? mixedCrowd(CLASS_SIZE, seed, await planOf(name)) : randomCrowd(CLASS_SIZE, seed);
  const room = await HeadlessRoom.open(chooseScenario({ preset: "classic" }, DEFAULT_LIMITS), "classroom");
  try {
    const time = new FlyingTime(
      room,
      (await room.join(people)).map(({ id }) => id),
    );
    await room.hostAction("host:lesson", { lesson });
    const steps: LessonOutcome["steps"] = {};
    for (const [at, step] of lesson.steps.entries()) {
      if (chosen && !chosen.includes(at + 1)) continue;
      if (room.lesson?.step !== at) await room.hostAction("host:next", { step: at });
      steps[at + 1] = await playStep(room, step, time, (60 * lesson.minutes) / lesson.steps.length);
    }
    return { steps, leastBusy: time.leastBusy };
  } finally {
    await room.close();
  }
}

function reseeded(lesson: Lesson, offset: number): Lesson {
  const steps = lesson.steps.map(({ scenario, ...step }) => ({
    ...step,
    scenario: scenario && { ...scenario, seed: scenario.seed + offset },
  }));
  return { ...lesson, steps };
}

async function playStep(
  room: HeadlessRoom,
  step: Step,
  time: FlyingTime,
  talkSeconds: number,
): Promise<StepOutcome> {
  for (const pending of ["answers", "reveal", "start"]) {
    if (room.lesson?.pending !== pending) continue;
    await time.fly(WAITING_SECONDS);
    await room.hostAction("host:next");
  }
  if (step.flySeconds) await time.fly(step.flySeconds + 1, 1, () => room.lesson?.round?.ended === true);
  else {
    const seconds = Math.max(step.question?.watchSeconds ?? 0, SAMPLE_SECONDS);
    await time.fly(seconds, Math.max(talkSeconds / seconds, 1));
  }
  if (room.lesson?.pending === "explain") await room.hostAction("host:next");
  const rows: ResultRow[] = JSON.parse(room.state.results || "[]");
  return {
    row: rows.findLast((row) => row.step === room.lesson?.step),
    revealed: room.lesson?.question?.revealed,
    metrics: room.metrics,
  };
}

/** Counts, once per second of flight, who has a role, a tool that they may use, or a question to answer. */
class FlyingTime {
  private readonly room: HeadlessRoom;
  private readonly busy: Map<string, number>;
  private total = 0;

  constructor(room: HeadlessRoom, students: string[]) {
    this.room = room;
    this.busy = new Map(students.map((id) => [id, 0]));
  }

  get leastBusy(): number {
    return Math.min(...this.busy.values()) / this.total;
  }

  /** Each second stands for `weight` seconds of the real lesson. */
  async fly(seconds: number, weight = 1, done = (): boolean => false): Promise<void> {
    await this.room.fly(seconds, (flown) => {
      if (Math.round(flown * FRAMES_PER_SECOND) % FRAMES_PER_SECOND === 0) this.count(weight);
      return done();
    });
  }

  private count(weight: number): void {
    const { paused, controls, participants, voting } = this.room.state;
    if (paused) return;
    const { allow, caps } = controls;
    const holders = (role: string): number =>
      Object.values(participants).filter((each) => each.role === role).length;
    const forAll =
      this.room.lesson?.pending === "answers" ||
      allow.obstacle ||
      allow.bird ||
      (allow.vote && (voting === "live" || voting === "sealed")) ||
      POWER_ROLES.some((role) => allow[role] && holders(role) < caps[role]);
    this.total += weight;
    for (const [id, busy] of this.busy) {
      if (forAll || participants[id].role !== "observer") this.busy.set(id, busy + weight);
    }
  }
}
