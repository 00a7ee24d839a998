import type { LessonView, Tasks } from "../../../shared/protocol/lesson.ts";
import type { SeatInfo } from "../../../shared/protocol/server-messages.ts";
import { AVATAR_ROLES, type AvatarRole } from "../../../shared/protocol/stage.ts";
import type { Controls, Role, Voting } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, inLanguage } from "../../text/classroom.ts";

/** What a student's page opens on. `choose` leaves the choice of tools to them. */
export type Task = AvatarRole | "question" | "vote" | "obstacle" | "choose" | "watch" | "results";

export interface Situation {
  lesson?: LessonView;
  controls: Pick<Controls, "allow" | "caps">;
  voting: Voting;
  paused: boolean;
  headcount: number;
  seat?: Pick<SeatInfo, "assigned" | "informed">;
  role: Role;
}

export function situationOf({ room, seat, me, headcount }: RoomClient): Situation {
  return {
    lesson: room.lesson.value,
    controls: room.controls.value,
    voting: room.voting.value,
    paused: room.paused.value,
    headcount: headcount.value,
    seat: seat.value,
    role: me.value?.role ?? "observer",
  };
}

export const isRole = (task?: Task): task is AvatarRole => AVATAR_ROLES.some((role) => role === task);

export const isAsking = ({ question }: LessonView): boolean => Boolean(question && !question.revealed);

function offeredTask({ controls: { allow, caps }, voting, headcount }: Situation, tasks: Tasks = {}): Task {
  const canVote = allow.vote && voting === "live";
  const roles = AVATAR_ROLES.filter((role) => allow[role]);
  const named = roles.filter((role) => tasks[role]);
  const [role, another] = named.length > 0 ? named : roles;
  // If there are too few places, nearly everybody who asked for one would be refused.
  const forAll = role && !another && (role === "bird" || caps[role] >= headcount);
  if (forAll && (!canVote || (tasks[role] && !tasks.observer))) return role;
  if (canVote && roles.length < 2) return "vote";
  if (roles.length > 0) return "choose";
  return allow.obstacle ? "obstacle" : "watch";
}

/** Outside a lesson, only a sealed round or a dealt role sets one. */
export function taskOf(situation: Situation): Task | undefined {
  const { lesson, voting, paused, seat } = situation;
  if (lesson && isAsking(lesson)) return "question";
  if (voting === "sealed" || voting === "closed") return "vote";
  if (lesson?.round?.ended && paused) return "results";
  return seat?.assigned ?? (lesson && offeredTask(situation, lesson.tasks));
}

/** What to do, in one line: the lesson's own words if it has any. An open question speaks for itself. */
export function taskLine(situation: Situation): string | undefined {
  const { lesson, controls, voting, seat, role } = situation;
  const task = taskOf(situation);
  if (!lesson || !task || task === "question") return undefined;
  const text = classText().tasks;
  const worded = (part: keyof Tasks, otherwise: string): string => {
    const own = lesson.tasks?.[part];
    return own ? inLanguage(own) : otherwise;
  };
  if (task === "results") return text.results;
  if (task === "vote" && voting !== "live")
    return seat?.assigned ? text.ballot : worded("observer", text.ballot);
  const flownAs = role === "observer" ? task : role;
  if (flownAs === "bird" && seat?.informed) return worded("informed", text.informed);
  if (flownAs === "bird" && lesson.secretWaypoint) return worded("bird", text.uninformed);
  if (isRole(flownAs)) return worded(flownAs, text[flownAs]);
  // Once a vote has been locked, the lesson's words about casting it are stale.
  return task === "watch" && controls.allow.vote ? text.watch : worded("observer", text[task]);
}
