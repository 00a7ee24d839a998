// Lessons for the browser tests, which therefore do not depend on those that ship.
import { expect } from "vitest";

const flock = (more) => ({ model: "classic", birds: 60, seed: 1, ...more });

export const PREDICT_AND_VOTE = {
  version: 1,
  title: { en: "Predict and vote" },
  steps: [
    {
      title: { en: "Look first" },
      prompt: { en: "Here is a flock." },
      notes: { en: "Give them a minute." },
      scenario: flock({ birds: 200 }),
    },
    {
      title: { en: "No alignment" },
      prompt: { en: "Make a prediction." },
      notes: { en: "Most will say the first." },
      question: {
        text: { en: "What will the birds do?" },
        choices: [{ en: "Fly as one" }, { en: "Mill about" }],
        correct: 2,
        explanation: { en: "Nothing makes them agree." },
      },
    },
    {
      title: { en: "Bring them together" },
      prompt: { en: "Vote in secret." },
      scenario: flock({ birds: 200 }),
      weights: { separation: 0.2, alignment: 0, cohesion: 0 },
      tools: ["vote"],
      voting: "sealed",
      voteSeconds: 600,
    },
  ],
};

/** A lesson of these steps. Each is titled by its number unless it has a title. */
export function lessonOf(...steps) {
  return {
    version: 1,
    title: "A lesson",
    steps: steps.map((step, index) => ({
      title: `Part ${index + 1}`,
      prompt: "Have a go.",
      scenario: flock(),
      ...step,
    })),
  };
}

export async function startLesson(server, { code, hostKey }, lesson) {
  const response = await fetch(`${server.url}/api/rooms/${code}/lesson`, {
    method: "PUT",
    headers: { authorization: `Bearer ${hostKey}` },
    body: JSON.stringify(lesson),
  });
  expect(response.ok, await response.text()).toBe(true);
}

/** A classroom, with a host who needs no page. */
export async function remoteClassroom(server) {
  const room = await server.createRoom({ mode: "classroom", scenario: flock() });
  const remote = await server.join(room.code, { watch: true, hostKey: room.hostKey });
  return {
    ...room,
    remote,
    teach: (...steps) => startLesson(server, room, lessonOf(...steps)),
    rows: () => JSON.parse(remote.state.results || "[]"),
  };
}
