import type { LessonPlan } from "../../mixed.ts";
import { keepCompany, showTheWay } from "../company-aims.ts";

const fewKnow = { aims: { bird: keepCompany, informed: showTheWay } };

export const plan: LessonPlan = {
  1: { aims: { bird: showTheWay } },
  2: fewKnow,
  3: fewKnow,
  4: fewKnow,
  5: fewKnow,
};
