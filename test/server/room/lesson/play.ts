// Plays a shipped lesson from start to end, with a teacher who only presses Next and 30 scripted students.
import { shippedLesson } from "../../../../server/room/features/lesson/shipped.ts";
import { openClassroom } from "../../../support/classroom.ts";
import { abduct, chase, gather, shepherd, steering } from "./players.ts";

/** How long a class is given to meet a goal. */
const PATIENCE_SECONDS = 150;

const voting = (separation, alignment, cohesion) => ({ vote: { separation, alignment, cohesion } });

/** What students do, by lesson and by step from 1. In other steps they only answer. */
const PLANS = {
  "few-leaders": {
    1: { role: "leader", aim: gather },
    3: { aim: shepherd },
    4: { aim: shepherd },
    5: { aim: shepherd },
    6: { role: "leader", aim: abduct },
  },
  "safety-in-numbers": {
    1: { role: "predator", aim: chase },
    2: { aim: chase },
    3: { aim: chase },
    4: { aim: chase },
    5: { aim: chase, ...voting(1, 1, 1) },
  },
  evolution: { 2: { aim: chase }, 3: { aim: chase } },
};

function reseeded(lesson, offset) {
  const steps = lesson.steps.map((step) =>
    step.scenario ? { ...step, scenario: { ...step.scenario, seed: step.scenario.seed + offset } } : step,
  );
  return { ...lesson, steps };
}

async function playStep(classroom, step, { vote, role, aim } = {}) {
  const { students } = classroom;
  const { question, goal, flySeconds, voting, paused } = step;
  if (question) {
    for (const [at, student] of students.entries())
      student.send("answer", { choice: at % question.choices.length });
    await classroom.act("host:next");
  }
  for (const student of students) {
    if (vote) student.send("vote", vote);
    if (role) student.send("role", { role });
  }
  if (voting === "sealed" || (paused && !question)) await classroom.act("host:next");
  await classroom.update();

  const steer = aim ? steering(classroom, aim) : () => {};
  const watchSeconds = question?.watchSeconds ?? 0;
  let metAfter;
  await classroom.fly(flySeconds ?? (goal ? PATIENCE_SECONDS : Math.max(watchSeconds, 10)), (seconds) => {
    steer(seconds);
    if (classroom.goal.met) metAfter ??= seconds;
    return metAfter !== undefined && !flySeconds;
  });
  const { metrics, frame } = classroom;
  const outcome = {
    ...metrics,
    metAfter,
    value: classroom.goal.value,
    heading: await headingOf(classroom, frame),
  };
  if (question && !classroom.lesson.question.revealed.explanation) await classroom.act("host:next");
  return outcome;
}

/** The way that the birds fly on the whole, in degrees clockwise from the right of the screen. */
async function headingOf(classroom, { birds }) {
  const before = [birds.x, birds.y].map((axis) => axis.slice(0, birds.count));
  await classroom.update();
  const { x, y } = classroom.frame.birds;
  // The median passes over birds that wrapped round the edge.
  const [dx, dy] = [x, y].map(
    (axis, at) => before[at].map((was, bird) => axis[bird] - was).sort()[birds.count >> 1],
  );
  return (Math.atan2(dy, dx) * 180) / Math.PI;
}

/** Gives what each step came to, by its number from 1. `seedOffset` is added to every scenario's seed. */
export async function playLesson(db, name, seedOffset = 0) {
  const lesson = reseeded(shippedLesson(name), seedOffset);
  const classroom = await openClassroom(db, { students: 30 });
  const outcomes = {};
  try {
    await classroom.act("host:lesson", { lesson });
    for (const [at, step] of lesson.steps.entries()) {
      if (classroom.lesson.step !== at) throw new Error(`Next did not lead to step ${at + 1}`);
      outcomes[at + 1] = await playStep(classroom, step, PLANS[name]?.[at + 1]);
      await classroom.act("host:next");
    }
    const refused = classroom.students.find(({ last }) => last.refused && last.refused.reason !== "no-role");
    if (refused) throw new Error(`A student was refused: ${refused.last.refused.message}`);
    return outcomes;
  } finally {
    await classroom.close();
  }
}
