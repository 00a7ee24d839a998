import type { LessonPlan } from "../../mixed.ts";

export const plan: LessonPlan = {
  5: { vote: { separation: 1, alignment: 2, cohesion: 0.5 } },
  6: { vote: { separation: 3, alignment: 1, cohesion: 0 } },
  7: { vote: { separation: 0.3, alignment: 1, cohesion: 3 } },
};
