// The shape of a lesson file. Validation and the JSON Schema are both made from it.
import { z } from "zod";
import { expecting, fields, list, numberIn, version, word } from "../files/fields.ts";
import { METRICS } from "../metrics/definitions.ts";
import type { Translated } from "../protocol/lesson.ts";
import { TOOLS } from "../protocol/state.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { byRule, MAX_WEIGHT } from "../scenario/weights.ts";
import { RESULT_NAME } from "./figures.ts";
import {
  type Claim,
  type Goal,
  LESSON_VERSION,
  type Lesson,
  type Question,
  type Result,
  type Step,
} from "./lesson.ts";
import { LONGEST, MOST_CHOICES, MOST_CLAIMS, MOST_COLUMNS, MOST_PLOTS, MOST_STEPS } from "./limits.ts";
import { GOAL_MEASURES, MEASURES } from "./measures.ts";

/** The parts that may be written in two ways, which a reader and an editor tell apart differently. */
export interface Alternatives {
  text(longest: number): z.ZodType<Translated>;
  scenario: z.ZodType<Scenario>;
}

const seconds = (min: number): z.ZodNumber => numberIn({ min, max: 3600, integer: true });
const headcount = numberIn({ min: 0, max: 0xffff, integer: true }).optional();
const powers = { leader: headcount, predator: headcount };
const toggle = z.boolean(expecting("true or false")).optional();
const bound = z.number(expecting("a number")).optional();
const radius = numberIn({ min: 0.001, max: 1_000_000 })
  .optional()
  .describe("For atWaypoint: how near to the scenario's waypoint a bird must be.");

const measure = word(Object.keys(MEASURES));
const plotted = word(Object.keys(METRICS).filter((name) => METRICS[name].plot));
const FIGURE = 'a measure such as "polarization", or a named result\'s such as "loners.risk"';
const figureBound = z.union([z.number(), z.string()], expecting(`a number, or ${FIGURE}`)).optional();

const claimFormat: z.ZodType<Claim> = fields({
  figure: z.string(expecting(FIGURE)),
  above: figureBound,
  below: figureBound,
});

function resultFormat({ text }: Alternatives): z.ZodType<Result> {
  const name = expecting('a short name in lower case, such as "loners"');
  return fields({
    name: z.string(name).regex(RESULT_NAME, name).optional().describe("By which explanations can quote it."),
    label: text(LONGEST.title).optional().describe("What this round changes. Without it, the step's title."),
    measures: list(measure, 1, MOST_COLUMNS, `a list of 1 to ${MOST_COLUMNS} measures`),
    averageSeconds: seconds(1).optional().describe("Averages the metrics over this much of the round's end."),
    radius,
  });
}

function questionFormat({ text }: Alternatives): z.ZodType<Question> {
  return fields({
    text: text(LONGEST.paragraph),
    choices: list(text(LONGEST.choice), 2, MOST_CHOICES, `a list of 2 to ${MOST_CHOICES} choices`),
    correct: numberIn({ min: 1, max: MOST_CHOICES, integer: true })
      .optional()
      .describe("The right choice, counted from 1. Leave it out for a poll."),
    explanation: text(LONGEST.paragraph).optional().describe("May quote figures, as in {polarization}."),
    claims: list(claimFormat, 0, MOST_CLAIMS, `a list of up to ${MOST_CLAIMS} claims`)
      .optional()
      .describe("What must have happened for the explanation to be shown."),
    otherwise: text(LONGEST.paragraph).optional().describe("Shown when a claim did not come true."),
    watchSeconds: seconds(0).default(0).describe("How long the flock flies before the right answer shows."),
  });
}

function goalFormat({ text }: Alternatives): z.ZodType<Goal> {
  return fields({
    text: text(LONGEST.paragraph),
    measure: word(Object.keys(GOAL_MEASURES)),
    radius,
    atLeast: bound,
    atMost: bound,
    holdSeconds: seconds(0).default(0).describe("How long the measure must stay there without a break."),
    ends: toggle.describe("Whether meeting the goal ends the round and stops the flock."),
  });
}

function stepFormat(alternatives: Alternatives): z.ZodType<Step> {
  const { text, scenario } = alternatives;
  const task = text(LONGEST.task).optional();
  const birds = expecting('a whole number from 0 to 65,535, or "rest"');
  return fields({
    title: text(LONGEST.title),
    prompt: text(LONGEST.paragraph).describe("What the class is asked to do."),
    notes: text(LONGEST.notes).optional().describe("Advice that only the teacher sees."),
    tasks: fields({ bird: task, informed: task, leader: task, predator: task, observer: task })
      .optional()
      .describe("What each student's own screen tells them to do, by their role."),
    scenario: scenario.optional().describe("A preset's name or a scenario. Without it the flock flies on."),
    weights: fields(byRule(() => numberIn({ min: 0, max: MAX_WEIGHT }).optional()))
      .optional()
      .describe("Takes the place of the scenario's weights for this step."),
    tools: list(word(TOOLS), 0, TOOLS.length, 'a list of tools, such as ["vote"]')
      .default([])
      .describe("What students may use."),
    caps: fields(powers).optional().describe("The most students that may take each role."),
    deal: fields({ ...powers, bird: z.union([headcount.unwrap(), z.literal("rest")], birds).optional() })
      .optional()
      .describe("How many students are given each role."),
    informed: headcount.describe("How many of the students' birds are secretly shown the waypoint."),
    turnSeconds: seconds(5).optional().describe("Passes the dealt roles on after this much flight."),
    sharing: toggle.describe(
      "Whether obstacles and reach give way in a crowd. They do unless the step has a goal.",
    ),
    obstacleLimit: headcount.describe("The most obstacles that each student may have."),
    birdView: toggle.describe("Whether a student who flies as a bird sees only what that bird sees."),
    voting: word(["live", "locked", "sealed"]).optional(),
    voteSeconds: seconds(1).optional().describe("How long a sealed vote takes ballots."),
    paused: toggle.describe("Whether the flock starts paused."),
    flySeconds: seconds(1).optional().describe("Pauses the flock after this much flight."),
    question: questionFormat(alternatives).optional().describe("A prediction that the class makes first."),
    goal: goalFormat(alternatives).optional().describe("Something for the whole class to bring about."),
    result: resultFormat(alternatives).optional().describe("What the step's round adds to the results."),
    compare: toggle.describe("Plots the class's polarization against that of as many birds of the model."),
    plots: list(plotted, 0, MOST_PLOTS, `a list of up to ${MOST_PLOTS} metrics`)
      .optional()
      .describe("What the projector plots."),
    table: measure.optional().describe("Shows the results so far that have this as their first measure."),
  });
}

export function lessonFormat(alternatives: Alternatives): z.ZodType<Lesson & { $schema?: string }> {
  const { text } = alternatives;
  return fields({
    $schema: z.string(expecting("the address of a JSON Schema")).optional(),
    version: version(LESSON_VERSION),
    title: text(LONGEST.title),
    summary: text(LONGEST.paragraph).optional(),
    minutes: numberIn({ min: 1, max: 600, integer: true }).default(45),
    steps: list(stepFormat(alternatives), 1, MOST_STEPS, `a list of 1 to ${MOST_STEPS} steps`),
  }).transform((lesson) => ({ ...lesson, summary: lesson.summary ?? lesson.title }));
}
