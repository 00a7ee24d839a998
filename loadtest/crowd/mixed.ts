// A class as it really is. docs/lessons.md describes the four kinds of student.
import { towardsWithinWorld } from "../../client/view/input/geometry.ts";
import { Random } from "../../server/sim/random.ts";
import { clamp } from "../../shared/maths.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import { AVATAR_ROLES, type AvatarRole } from "../../shared/protocol/stage.ts";
import type { RoomSnapshot } from "../../shared/protocol/state.ts";
import { byRule, MAX_WEIGHT, type Weights } from "../../shared/scenario/weights.ts";
import { type Body, bodyAt, type Person, type Send, type Sight } from "./person.ts";

/** Where somebody points. Without a point they let go. */
export type Aim = (me: Body, sight: Sight) => Point | undefined;

/** What a student who is on task does at one step. */
export interface StepPlan {
  vote?: Weights;
  /** The role to take, where students choose their own. */
  role?: AvatarRole;
  aims?: Partial<Record<AvatarRole | "informed", Aim>>;
}

/** By step, counted from 1. */
export type LessonPlan = Record<number, StepPlan>;

export type Temper = "on-task" | "random" | "contrary" | "idle";

const REACTION_SECONDS = 0.5;
/** The most that an aim is off, in radians, and that a vote is. */
const AIM_ERROR = 0.25;
const VOTE_ERROR = 0.3;
/** Reading the task, or moving three sliders, takes between these many seconds. */
const THINKING_SECONDS = [2, 8] as const;
const RANDOM_STEER_SECONDS = 2;

interface Moment {
  sight: Sight;
  state: RoomSnapshot;
  plan: StepPlan;
  random: Random;
  send: Send;
}

const pick = <Item>(items: readonly Item[], random: Random): Item =>
  items[Math.floor(random.next() * items.length)];

function anywhere({ sight: { stage }, random }: Moment): Point {
  return { x: random.between(0, stage.world.width), y: random.between(0, stage.world.height) };
}

function voteOf(temper: Temper, { plan: { vote }, random }: Moment): Weights | undefined {
  if (temper === "random") return byRule(() => random.between(0, MAX_WEIGHT));
  if (temper === "contrary") {
    return byRule((rule) =>
      (vote?.[rule] ?? random.between(0, MAX_WEIGHT)) < MAX_WEIGHT / 2 ? MAX_WEIGHT : 0,
    );
  }
  return vote && byRule((rule) => clamp(vote[rule] + random.between(-VOTE_ERROR, VOTE_ERROR), 0, MAX_WEIGHT));
}

/** Answers, votes and takes up tools. */
function decide(temper: Temper, moment: Moment): void {
  const { sight, state, plan, random, send } = moment;
  const { lesson, seat } = sight;
  const { allow } = state.controls;
  if (lesson?.question && !lesson.question.revealed && seat.answer === undefined) {
    send("answer", { choice: Math.floor(random.next() * lesson.question.choices.length) });
  }
  const vote = allow.vote && ["live", "sealed"].includes(state.voting) && voteOf(temper, moment);
  const hasVoted = state.voting === "sealed" ? seat.ballotCast : seat.vote;
  if (vote && (!hasVoted || temper === "random")) send("vote", vote);

  const open = AVATAR_ROLES.filter((role) => allow[role] && (role !== "bird" || sight.stage.avatars.bird));
  const role = temper === "random" ? pick(open, random) : plan.role;
  if (role && allow[role] && !seat.assigned && state.participants[seat.id].role === "observer")
    send("role", { role });
  if (temper !== "random" || !allow.obstacle) return;
  const placed = Object.values(state.obstacles).filter(({ owner }) => owner === seat.id).length;
  for (let left = seat.obstacleLimit - placed; left > 0; left--) send("obstacle:place", anywhere(moment));
}

/** Gives the seconds until they look again. */
function steer(temper: Temper, moment: Moment): number {
  const { sight, state, plan, random, send } = moment;
  const { role } = state.participants[sight.seat.id];
  const me = bodyAt(sight.frame.avatars, sight.slot);
  if (!me || role === "observer" || state.paused) return REACTION_SECONDS;
  const target =
    temper === "random" ? undefined : plan.aims?.[sight.seat.informed ? "informed" : role]?.(me, sight);
  if (!target) {
    // With nothing to work against, a contrary student flies about like a random one.
    if (temper === "on-task") send("steer:stop", {});
    else send("steer", anywhere(moment));
    return temper === "on-task" ? REACTION_SECONDS : RANDOM_STEER_SECONDS;
  }
  const turn = random.between(-AIM_ERROR, AIM_ERROR) + (temper === "contrary" ? Math.PI : 0);
  const [dx, dy, cos, sin] = [target.x - me.x, target.y - me.y, Math.cos(turn), Math.sin(turn)];
  const point = { x: me.x + dx * cos - dy * sin, y: me.y + dx * sin + dy * cos };
  // As a page does, so that a bird keeps its bearing near an edge.
  send("steer", role === "bird" ? towardsWithinWorld(me, point, sight.stage.world) : point);
  return REACTION_SECONDS;
}

export function student(temper: Temper, plan: LessonPlan, random: Random): Person {
  let [decideAt, steerAt, task] = [0, 0, ""];
  return (sight, send) => {
    const { seconds, lesson } = sight;
    if (temper === "idle") return;
    const now = `${lesson?.step} ${lesson?.round?.number} ${Boolean(lesson?.question?.revealed)}`;
    if (now !== task) [task, decideAt] = [now, seconds + random.between(...THINKING_SECONDS)];
    if (seconds < Math.min(decideAt, steerAt)) return;
    const moment = {
      sight,
      state: sight.state(),
      plan: (lesson && plan[lesson.step + 1]) ?? {},
      random,
      send,
    };
    if (seconds >= decideAt) {
      decide(temper, moment);
      decideAt = seconds + random.between(...THINKING_SECONDS);
    }
    if (seconds >= steerAt) steerAt = seconds + steer(temper, moment) * random.between(0.75, 1.25);
  };
}

/** Half are on task, a fifth act at random, and the rest work against the goal or do nothing. */
export function mixedCrowd(people: number, seed: number, plan: LessonPlan = {}): Person[] {
  const temperAt = (share: number): Temper =>
    share < 0.5 ? "on-task" : share < 0.7 ? "random" : share < 0.85 ? "contrary" : "idle";
  // Turns go by seat, so the seats are shuffled.
  const random = new Random(seed);
  return Array.from({ length: people }, (_, index) => ({ index, place: random.next() }))
    .sort((a, b) => a.place - b.place)
    .map(({ index }) => student(temperAt(index / people), plan, new Random(1000 * seed + index)));
}

export function randomCrowd(people: number, seed: number): Person[] {
  return Array.from({ length: people }, (_, index) => student("random", {}, new Random(1000 * seed + index)));
}
