import { emptyBodies } from "../../../client/view/motion/frame-buffer.ts";

export const STAGE = {
  model: "classic",
  world: { width: 1600, height: 900 },
  edges: "soft",
  birds: 1,
  species: 1,
  banking: false,
  vision: 60,
  birdSize: 12,
  avatars: {
    leader: { speed: 4, reach: 150 },
    predator: { speed: 5, reach: 100 },
    bird: { speed: 4, turn: 0.1 },
  },
  obstacleRadius: { min: 10, default: 30, max: 80 },
};

export function person(slot, role, hue = 120) {
  return { name: `Bird ${slot}`, role, slot, hue, connected: true, score: 0, followers: 0 };
}

export function modelWith(changes = {}) {
  return {
    stage: STAGE,
    paused: false,
    participants: { me: person(0, "observer") },
    obstacles: {},
    me: "me",
    tool: "look",
    colouring: "heading",
    camera: "whole",
    ...changes,
  };
}

function bodiesOf(rows) {
  const bodies = emptyBodies(rows.length);
  rows.forEach((row, i) => {
    for (const [column, value] of Object.entries({ tag: 1, ...row })) bodies[column][i] = value;
  });
  return bodies;
}

/** A decoded frame from rows such as `{ x, y, vx }`. */
export function frameOf(tick, birds, avatars = []) {
  return {
    tick,
    birds: bodiesOf(birds),
    avatars: bodiesOf(avatars),
    flockSize: birds.length,
    keyframe: false,
  };
}

/** View actions that note each call as `[name, ...arguments]`. */
export function recordingActions() {
  const calls = [];
  const actions = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) =>
          calls.push([name, ...args]),
    },
  );
  return { calls, actions };
}
