import { count } from "../language.ts";

export const text = {
  step: (step: number, steps: number) => `Step ${step} of ${steps}`,
  answered: (n: number, people: number) => `${n} of ${people} answered`,
  answerIn: "Your answer is in. You can still change it.",
  yours: "your answer",
  correct: "correct",
  watch: "Now watch the flock…",
  goal: "Class goal",
  goalNow: "Now",
  goalHold: (seconds: number) => `Hold it for ${seconds} s more`,
  goalMet: "Goal met!",
  eyesUp: "Eyes up front",
  replayNote: "controls are off",
  round: "Sealed vote",
  roundClosed: "Time is up",
  ballots: (n: number) => `${count(n, { one: "ballot", other: "ballots" })} in`,
  assigned: {
    leader: "You are now a leader.",
    predator: "You are now a predator.",
    bird: "You are now a bird.",
  },
  votes: "The rules",
  voters: (n: number) => count(n, { one: "vote", other: "votes" }),
  votingLocked: "Locked",
  roomLocked: "The room is locked",
};
