import { beforeAll, describe, expect, it } from "vitest";
import { download } from "../../../client/text/sections.ts";
import { layoutOf } from "../../../client/ui/classroom/projector-layout.ts";
import { taskLine, taskOf } from "../../../client/ui/classroom/task.ts";

const OPEN = { question: { answered: 0 } };
const OVER = { round: { number: 1, ended: true } };

function situation({ tools = [], caps, lesson, ...rest }) {
  return {
    lesson: { step: 0, ...lesson },
    controls: {
      allow: Object.fromEntries(tools.map((tool) => [tool, true])),
      caps: { leader: 500, predator: 500, ...caps },
    },
    voting: tools.includes("vote") ? "live" : "locked",
    paused: false,
    headcount: 30,
    role: rest.seat?.assigned ?? "observer",
    ...rest,
  };
}

beforeAll(() => download("classroom", "en"));

describe("a student's task", () => {
  it.each([
    ["question", { lesson: OPEN, seat: { assigned: "bird" } }],
    ["vote", { tools: ["vote", "obstacle"] }],
    ["vote", { tools: ["vote"], voting: "sealed", seat: { assigned: "bird" } }],
    ["vote", { tools: ["vote", "leader"] }],
    ["leader", { tools: ["vote", "leader"], lesson: { tasks: { leader: { en: "Go" } } } }],
    ["predator", { tools: ["vote"], seat: { assigned: "predator" } }],
    ["predator", { tools: ["predator", "obstacle"] }],
    ["choose", { tools: ["predator"], caps: { predator: 3 } }],
    ["choose", { tools: ["bird", "leader", "vote"] }],
    ["obstacle", { tools: ["obstacle"] }],
    ["watch", { tools: ["vote"], voting: "locked" }],
    ["results", { lesson: OVER, paused: true, seat: { assigned: "bird" } }],
    ["bird", { lesson: OVER, seat: { assigned: "bird" } }],
  ])("is %s for %j", (task, given) => expect(taskOf(situation(given))).toBe(task));

  it("is left to them outside a lesson", () => {
    expect(taskOf({ ...situation({ tools: ["vote"] }), lesson: undefined })).toBeUndefined();
  });

  const tasks = { bird: { en: "Hide." }, observer: { en: "Vote high." } };
  it.each([
    ["Hide.", { lesson: { tasks }, seat: { assigned: "bird" } }],
    [
      "Keep it secret, and fly to the star.",
      { lesson: { tasks }, seat: { assigned: "bird", informed: true } },
    ],
    [
      "Catch as many birds as you can.",
      { lesson: { tasks }, tools: ["leader", "predator"], role: "predator" },
    ],
    ["Vote high.", { lesson: { tasks }, tools: ["vote"], voting: "sealed" }],
    ["Watch what the flock does.", { lesson: { tasks }, tools: ["vote"], voting: "locked" }],
  ])("is worded %j for %j", (line, given) => expect(taskLine(situation(given))).toBe(line));
});

describe("the projector", () => {
  const results = [{ measures: ["risk"] }, { measures: ["flocks"] }];
  const layout = (lesson, rest) =>
    layoutOf({ lesson: { table: "risk", ...lesson }, results, paused: false, voting: false, ...rest });

  it("turns to the step's results once its round has stopped, and in a step that only sums up", () => {
    expect(layout(OVER, { paused: true })).toMatchObject({ focus: "results", rows: [results[0]] });
    expect(layout({}).focus).toBe("results");
    expect(layout(OVER).focus).toBe("flock");
    expect(layout({ round: { ended: false } }, { paused: true }).focus).toBe("flock");
    expect(layout(OVER, { paused: true, interrupted: true }).focus).toBe("flock");
  });

  it("plots nothing of a flock that waits for a prediction", () => {
    expect(layout(OPEN, { paused: true })).toMatchObject({ focus: "question", plots: [] });
  });

  it("always plots the polarization of a class that is compared with the model", () => {
    expect(layout({ compare: true, plots: ["flocks"] }).plots).toEqual(["polarization", "flocks"]);
  });
});
