import { count } from "../language.ts";

export const text = {
  youAre: "On the wall, you are",
  find: "Find me",
  showBirds: "Show the birds here",
  pad: "Steering pad",
  keys: "Arrows move the mark. Enter places, lifts or drops an obstacle; Delete removes it.",
  fromAbove: "Seen from above: up is further away",
  hints: {
    choose: "Choose Lead or Hunt to take off",
    wait: "While you wait, place an obstacle or vote",
    leader: "Drag to fly. Birds nearby follow you.",
    predator: "Drag to chase. Lone birds are easiest.",
    obstacle: "Tap to place. Drag to move. Tap again to remove.",
  },
  waiting: (n: number) => `${n} waiting`,
  welcome: { title: "The flock is yours", body: "Lead it, hunt it, or put something in its way." },
  started: { leader: "Your turn to lead!", predator: "Your turn to hunt!" },
  timeLeft: (seconds: number) => `${seconds} s left`,
  overtime: "Fly on until someone is waiting",
  endTurn: "End my turn",
  ended: "Your turn is over",
  endedBody: {
    leader: (n: number) => `At best you had ${count(n, { one: "follower", other: "followers" })}. Go again?`,
    predator: (n: number) => `You made ${count(n, { one: "catch", other: "catches" })}. Go again?`,
  },
  queued: { leader: "In the queue to lead", predator: "In the queue to hunt" },
  place: (place: number) => (place === 1 ? "You are next" : `You are number ${place}`),
  leaveQueue: "Leave the queue",
  idle: {
    title: "Still there?",
    body: "Your place goes to someone else when this reaches zero.",
    stay: "I’m still here",
  },
  released: { title: "Thanks for flying", body: "You were away for a while, so we let your bird go." },
  stale: {
    title: "Scan the wall again",
    body: "Its code changes every minute. Point your camera at it and you’ll be straight in.",
  },
  again: "Fly again",
};
