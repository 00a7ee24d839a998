import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { draftOf } from "../../../../client/ui/lesson-editor/draft/draft.ts";
import * as edits from "../../../../client/ui/lesson-editor/draft/edits.ts";
import { fileName, lessonFile } from "../../../../client/ui/lesson-editor/draft/file.ts";
import { mistakesIn } from "../../../../client/ui/lesson-editor/draft/mistakes.ts";
import { playable } from "../../../../client/ui/lesson-editor/draft/playable.ts";
import {
  numbered,
  rewritten,
  textAt,
  textPlaces,
  translated,
  withText,
  wordsIn,
} from "../../../../client/ui/lesson-editor/draft/texts.ts";
import { checkFlyable } from "../../../../server/room/features/lesson/check-flyable.ts";
import { lessonSummaries, shippedLesson } from "../../../../server/room/features/lesson/shipped.ts";
import { MODEL_SPECS } from "../../../../server/sim/models/registry.ts";
import { scenarioAt } from "../../../../shared/lesson/lesson.ts";
import { parseLesson, readLesson } from "../../../../shared/lesson/parse.ts";
import { DEFAULT_LIMITS } from "../../../../shared/protocol/limits.ts";
import { AVATAR_ROLES } from "../../../../shared/protocol/stage.ts";
import { TOOLS } from "../../../../shared/protocol/state.ts";
import { parseScenario } from "../../../../shared/scenario/parse.ts";
import { PRESETS } from "../../../../shared/scenario/presets.ts";

const scene = (input) => parseScenario(input, MODEL_SPECS);
const PLAIN = scene({ model: "classic", birds: 40 });
const STAR = { model: "classic", birds: 50, waypoint: { position: [100, 100], strength: 0 } };
const SCENES = [
  ...MODEL_SPECS.map(({ name }) => ({ model: name })),
  ...Object.values(PRESETS).map(({ scenario }) => scenario),
  { model: "classic", birds: 0 },
  STAR,
].map(scene);

const says = (name) => ({ title: { en: name, es: `${name} es` }, prompt: "Look." });
/** Has every field that depends on another, whatever the shipped lessons use. */
const TANGLED = parseLesson(
  {
    title: "Tangled",
    steps: [
      { ...says("Room"), tools: ["vote"], voting: "locked" },
      {
        ...says("Star"),
        scenario: STAR,
        deal: { bird: "rest" },
        informed: 3,
        turnSeconds: 10,
        birdView: true,
        flySeconds: 30,
        goal: { text: "Arrive", measure: "atWaypoint", radius: 50, atLeast: 0.5 },
        result: { name: "star", measures: ["atWaypoint", "seconds", "polarization"] },
      },
      {
        ...says("Lead"),
        weights: { cohesion: 2 },
        tools: ["obstacle", "leader", "vote"],
        caps: { leader: 2 },
        obstacleLimit: 1,
        voting: "sealed",
        voteSeconds: 20,
        flySeconds: 20,
        goal: { text: "Lead", measure: "following", atLeast: 0.2, atMost: 0.9 },
        question: {
          text: "Better?",
          choices: ["Yes", "No", "Maybe"],
          correct: 2,
          explanation: "We had {star.atWaypoint}.",
          otherwise: "It took {seconds}.",
          claims: [{ figure: "polarization", above: "star.polarization" }],
          watchSeconds: 20,
        },
      },
      { ...says("Alone"), scenario: { model: "classic", birds: 0 }, deal: { bird: "rest" }, compare: true },
      { ...says("Life"), scenario: { model: "classic", birds: 50, life: {} }, plots: ["population"] },
    ],
  },
  MODEL_SPECS,
);
const LESSONS = {
  ...Object.fromEntries(lessonSummaries().map(({ name }) => [name, shippedLesson(name)])),
  TANGLED,
};

const pick = (list, n) => list[n % list.length];
const inStep = (edit) => (draft, at, n) => edits.withStep(draft, at, edit(draft.steps[at], n));
const inQuestion = (edit) =>
  inStep((step, n) => ({ ...step, question: step.question && edit(step.question, n) }));
const inText = (edit) => (draft, at, n, words) => {
  const places = textPlaces(draft).filter(({ step = at }) => step === at);
  const place = pick(places, n);
  return withText(draft, place, edit(textAt(draft, place), n % 2 ? "en" : "es", words));
};

const ORDER_EDITS = {
  add: edits.addStep,
  duplicate: edits.duplicateStep,
  remove: edits.removeStep,
  move: (draft, at, n) => edits.moveStep(draft, at, n % draft.steps.length),
};
const EDITS = {
  ...ORDER_EDITS,
  scene: (draft, at, n) => edits.setScene(draft, at, pick(SCENES, n)),
  flyOn: edits.flyOn,
  tool: inStep((step, n) => edits.setTool(step, pick(TOOLS, n), !step.tools.includes(pick(TOOLS, n)))),
  deal: inStep((step, n) => edits.setDealt(step, pick(AVATAR_ROLES, n), n % 2)),
  dealRest: inStep((step) => edits.setDealt(step, "bird", "rest")),
  length: inStep((step, n) => edits.setRoundLength(step, pick([undefined, 5, 600], n))),
  bound: inStep((step, n) => edits.setGoalBound(step, n % 2 ? "atLeast" : "atMost", pick([-5, 0.3, 900], n))),
  noGoal: inStep((step) => ({ ...step, goal: undefined })),
  ask: inStep(edits.addQuestion),
  noQuestion: inQuestion(() => undefined),
  addChoice: inQuestion(edits.addChoice),
  removeChoice: inQuestion((question, n) => edits.removeChoice(question, n % question.choices.length)),
  right: inQuestion((question, n) => ({
    ...question,
    correct: n % (question.choices.length + 1) || undefined,
  })),
  removeClaim: inQuestion((question, n) => edits.removeClaim(question, n % (question.claims?.length || 1))),
  rewrite: inText((_, tag, words) => rewritten(tag, words)),
  translate: inText(translated),
};

const typed = fc.oneof(
  fc.string({ unit: "binary", maxLength: 20 }),
  fc.constantFrom("", "  ", "\uFFFD", "{risk} {seconds}", "{gone.flocks}", "{typo}", "{ub}", "x".repeat(130)),
);
const sequences = (from) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(from)), fc.nat(999), fc.nat(999), typed), {
    maxLength: 25,
    size: "max",
  });
const apply = (draft, [name, at, n, words]) => EDITS[name](draft, at % draft.steps.length, n, words);
const lessonOf = (draft) => playable(draft).lesson;
const kinds = (draft) => playable(draft).warnings.map(({ step, kind }) => `${step} ${kind}`);

describe.each(Object.entries(LESSONS))("a copy of %s", (_, lesson) => {
  it("is the same lesson until it is edited", () => {
    expect(playable(draftOf(lesson))).toEqual({ lesson, warnings: [] });
    expect(mistakesIn(draftOf(lesson))).toEqual([]);
  });

  it("is a file that the server accepts after any edits, once its long texts are shortened", async () => {
    const untouched = JSON.stringify(lesson);
    const property = fc.asyncProperty(sequences(EDITS), async (sequence) => {
      // As it comes back from the browser's storage.
      let draft = JSON.parse(JSON.stringify(sequence.reduce(apply, draftOf(lesson))));
      for (const mistake of mistakesIn(draft).filter(({ excess }) => excess > 0)) {
        draft = withText(draft, mistake, rewritten("en", "Shorter"));
      }
      const read = readLesson(new Uint8Array(await lessonFile(draft).arrayBuffer()), "copy", MODEL_SPECS);
      checkFlyable(read, DEFAULT_LIMITS);
      expect(read).toEqual(lessonOf(draft));
    });
    await fc.assert(property, { seed: 14, numRuns: lesson === TANGLED ? 120 : 25 });
    expect(JSON.stringify(lesson)).toBe(untouched);
  });

  it("keeps each step's scene in any order", () => {
    const property = fc.property(sequences(ORDER_EDITS), (sequence) => {
      const marked = draftOf(lesson).steps.map((step, at) => ({ ...step, notes: { en: String(at) } }));
      const { steps } = lessonOf(sequence.reduce(apply, { ...lesson, steps: marked }));
      for (const [at, { notes }] of steps.entries()) {
        const original = notes && scenarioAt(lesson.steps, Number(notes.en));
        if (original) expect(scenarioAt(steps, at)).toEqual(original);
      }
    });
    fc.assert(property, { seed: 14, numRuns: 40 });
  });
});

describe("an edit", () => {
  const draft = draftOf(TANGLED);
  const lead = draft.steps[2];

  it("of a text replaces its translations, in either language", () => {
    const titled = (text) => lessonOf(withText(draft, { step: 0, field: "title" }, text)).steps[0].title;
    expect(titled(rewritten("en", " New "))).toEqual({ en: "New" });
    expect(titled(rewritten("es", "Nuevo"))).toEqual({ en: "Nuevo", es: "Nuevo" });
    expect(titled(translated(rewritten("es", "Nuevo"), "en", "New"))).toEqual({ en: "New", es: "Nuevo" });
    expect(wordsIn(rewritten("es", "Nuevo"), "en")).toBe("Nuevo");
  });

  it("that leaves a text empty or too long is a mistake in that step", () => {
    const long = withText(
      edits.addStep(draft, 0),
      { step: 1, field: "title" },
      rewritten("en", "x".repeat(83)),
    );
    expect(mistakesIn(long)).toEqual([
      { step: 1, field: "title", excess: 3 },
      { step: 1, field: "prompt", excess: 0 },
    ]);
  });

  it("of the order says what it did to scenes and figures, and moving back undoes it", () => {
    const moved = edits.moveStep(draft, 2, 1);
    expect(kinds(moved)).toEqual(["1 restarts", "1 later"]);
    expect(lessonOf(edits.moveStep(moved, 1, 2))).toEqual(TANGLED);
    expect(kinds(edits.moveStep(draft, 0, 4))).toEqual(["4 inherits"]);
  });

  it("that removes a quoted round withholds the explanation, until it is reworded and unchecked", () => {
    const removed = edits.removeStep(draft, 1);
    expect(kinds(removed)).toEqual(["1 restarts", "1 claims", "1 explanation"]);
    expect(lessonOf(removed).steps[1].question).toMatchObject({ correct: 2, explanation: undefined });
    const question = { ...edits.removeClaim(lead.question, 0), explanation: { en: "Because." } };
    const mended = edits.withStep(removed, 1, { ...lead, question });
    expect(lessonOf(mended).steps[1].question.explanation).toEqual({ en: "Because." });
  });

  it("that takes a tool away leaves out what needs it, which returns with the tool", () => {
    const off = edits.withStep(draft, 2, edits.setTool(lead, "leader", false));
    expect(kinds(off)).toEqual(["2 goal", "2 otherwise"]);
    expect(lessonOf(off).steps[2].goal).toBeUndefined();
    expect(lessonOf(edits.withStep(off, 2, edits.setTool(off.steps[2], "leader", true)))).toEqual(TANGLED);
    expect(edits.setTool(draft.steps[0], "vote", true).voting).toBeUndefined();
  });

  it("of the scene reaches the steps that fly on, and keeps what can still be measured", () => {
    const changed = edits.setScene(draft, 1, PLAIN);
    const { steps } = lessonOf(changed);
    expect(steps.slice(1, 4).map(({ scenario }) => scenario?.birds)).toEqual([40, undefined, 0]);
    expect(steps[1].result).toEqual({ name: "star", measures: ["polarization"] });
    expect(kinds(changed)).toEqual(["1 goal", "1 informed", "1 measures", "2 explanation"]);
    expect(lessonOf(edits.setScene(draft, 2, PLAIN)).steps[2].weights).toBeUndefined();
  });

  it("keeps the right answer on its choice, and at the end of the round", () => {
    expect([0, 1, 2].map((choice) => edits.removeChoice(lead.question, choice).correct)).toEqual([
      1,
      undefined,
      2,
    ]);
    expect(edits.setRoundLength(lead, 45).question.watchSeconds).toBe(45);
  });

  it("that duplicates a step keeps its results apart from the quoted ones", () => {
    const [, star, copy] = lessonOf(edits.duplicateStep(draft, 1)).steps;
    expect([star.result.name, copy.result.name]).toEqual(["star", undefined]);
    expect(copy.title).toEqual({ en: "Star (2)", es: "Star es (2)" });
  });
});

it("gives a copy a title of its own, and its file a plain name", () => {
  expect(numbered({ en: "Geese (2)" }, [{ en: "Geese (2)" }])).toEqual({ en: "Geese (3)" });
  expect(numbered({ en: "x".repeat(80) }, []).en).toHaveLength(80);
  expect([fileName("¿Qué hace ../cada regla?"), fileName("?")]).toEqual([
    "qué-hace-cada-regla.json",
    "lesson.json",
  ]);
});
