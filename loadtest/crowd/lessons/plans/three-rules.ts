import type { LessonPlan } from "../../mixed.ts";
import { align, cohere, separate } from "../rule-aims.ts";

export const plan: LessonPlan = {
  2: { aims: { bird: separate } },
  3: { aims: { bird: align } },
  4: { aims: { bird: cohere } },
  5: { vote: { separation: 0.5, alignment: 3, cohesion: 0.5 } },
  6: { vote: { separation: 3, alignment: 1, cohesion: 0 } },
  7: { vote: { separation: 0, alignment: 1, cohesion: 3 } },
  8: { aims: { bird: cohere } },
};
