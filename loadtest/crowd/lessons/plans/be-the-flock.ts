import type { LessonPlan } from "../../mixed.ts";
import { align, cohere, wander } from "../rule-aims.ts";

export const plan: LessonPlan = {
  1: { aims: { bird: wander } },
  2: { aims: { bird: wander } },
  3: { aims: { bird: cohere } },
  4: { aims: { bird: align } },
  5: { aims: { bird: align } },
  6: { aims: { bird: align } },
};
