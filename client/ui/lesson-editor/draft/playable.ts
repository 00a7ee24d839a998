// Makes a lesson that the server accepts out of any draft, by leaving out whatever cannot work.
import { conflicts, whyNoFigure, whyUnmeasurable } from "../../../../shared/lesson/conflicts.ts";
import { figuresOf, placeholdersIn, splitFigure } from "../../../../shared/lesson/figures.ts";
import { type Lesson, type Step, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import { isMeasure } from "../../../../shared/lesson/measures.ts";
import type { Translated } from "../../../../shared/protocol/lesson.ts";
import type { Scenario } from "../../../../shared/scenario/scenario.ts";
import { type Draft, type Place, scenarioStartedBy } from "./draft.ts";
import { withValue } from "./json.ts";
import { finished, textAt, textPlaces, withText } from "./texts.ts";

/** Each way in which a step may run otherwise than its teacher expects, with the field that shows it. */
const WARNING_FIELDS = {
  goal: "goal.text",
  birds: "tools",
  informed: "tools",
  compare: "scene",
  measures: "scene",
  restarts: "scene",
  inherits: "scene",
  claims: "claims",
  explanation: "question.explanation",
  later: "question.explanation",
  otherwise: "question.otherwise",
} as const;

export interface Warning extends Place {
  step: number;
  kind: keyof typeof WARNING_FIELDS;
  /** The measures or figures concerned. */
  names: string[];
}

type Warn = (step: number, kind: Warning["kind"], names?: string[]) => void;

/** Stands for a text that is needed but not written yet. */
const UNWRITTEN: Translated = { en: "…" };

const takesPeopleAsBirds = (scenario?: Scenario): boolean => scenario?.model !== "v-formation";

function withFinishedTexts(draft: Draft): Draft {
  return textPlaces(draft).reduce(
    (done, place) =>
      withText(done, place, finished(textAt(draft, place)) ?? (place.required ? UNWRITTEN : undefined)),
    draft,
  );
}

function stepOf({ steps }: Draft, index: number, warn: Warn): Step {
  const { id: _, fliesOn, ...step } = steps[index];
  const [scenario, flown] = [scenarioStartedBy(steps, index), scenarioAt(steps, index)];
  if (fliesOn && scenario) warn(index, "restarts");
  if (!step.scenario && flown) warn(index, "inherits");
  if (takesPeopleAsBirds(flown) || !(step.tools.includes("bird") || step.deal?.bird)) {
    return { ...step, scenario };
  }
  warn(index, "birds");
  const tools = step.tools.filter((tool) => tool !== "bird");
  return { ...withValue(step, "deal.bird", undefined), scenario, tools };
}

function withoutConflict(steps: Step[], index: number, path: string, warn: Warn): Step {
  const step = steps[index];
  const [field] = path.split(".");
  if (path === "plots" || path === "result.measures") {
    const measures = (path === "plots" ? step.plots : step.result?.measures) ?? [];
    const lost = measures.filter((measure) => whyUnmeasurable(measure, step, scenarioAt(steps, index)));
    const kept = measures.filter((measure) => !lost.includes(measure));
    warn(index, "measures", lost);
    return kept.length > 0 ? withValue(step, path, kept) : withValue(step, field, undefined);
  }
  // The rest are settings of a tool or a role, and plainly go with it.
  if (field === "goal" || field === "informed" || field === "compare") warn(index, field);
  return withValue(step, field === "goal" ? field : path, undefined);
}

/** An explanation that cannot be filled in or checked is withheld, as it is when a class skips a round. */
function withKnownFigures(steps: Step[], index: number, warn: Warn): Step {
  const step = steps[index];
  let { question } = step;
  if (!question) return step;
  const { claims = [], explanation, otherwise } = question;
  const missing = (figures: string[]): string[] =>
    figures.filter((figure) => whyNoFigure(figure, steps, index));
  const quotedIn = (text?: Translated): string[] =>
    placeholdersIn(text).filter((figure) => claims.length > 0 || isMeasure(splitFigure(figure).measure));
  const lost = {
    claims: missing(figuresOf({ ...question, explanation: undefined, otherwise: undefined })),
    explanation: missing(quotedIn(explanation)),
    otherwise: missing(quotedIn(otherwise)),
  };
  for (const kind of ["claims", "explanation", "otherwise"] as const) {
    if (lost[kind].length === 0) continue;
    warn(index, kind, lost[kind]);
    question = { ...question, otherwise: undefined };
    if (kind !== "otherwise") question = { ...question, claims: undefined, explanation: undefined };
  }
  const soFar = steps.slice(0, index + 1);
  const later = figuresOf(question).filter((figure) => whyNoFigure(figure, soFar, index));
  if (later.length > 0) warn(index, "later", later);
  return { ...step, question };
}

export function playable(unfinished: Draft): { lesson: Lesson; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const warn: Warn = (step, kind, names = []) => {
    const known = warnings.find((warning) => warning.step === step && warning.kind === kind);
    if (known) known.names = [...new Set([...known.names, ...names])];
    else warnings.push({ step, kind, field: WARNING_FIELDS[kind], names: [...new Set(names)] });
  };
  const draft = withFinishedTexts(unfinished);
  const steps = draft.steps.map((_, index) => stepOf(draft, index, warn));
  const lesson = { ...draft, summary: draft.summary ?? draft.title, steps };
  // Leaving one thing out may leave another without what it needs.
  for (;;) {
    const conflict = conflicts(lesson).find(({ path }) => path[2] !== "question");
    if (!conflict) break;
    const [, index, ...path] = conflict.path;
    steps[Number(index)] = withoutConflict(steps, Number(index), path.join("."), warn);
  }
  lesson.steps = steps.map((_, index) => withKnownFigures(steps, index, warn));
  return { lesson, warnings: warnings.sort((a, b) => a.step - b.step) };
}
