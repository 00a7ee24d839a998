import type { LessonPlan } from "../../mixed.ts";
import { chase } from "../aims.ts";

const MOST_LIFT = { separation: 1, alignment: 1, cohesion: 3 };

export const plan: LessonPlan = {
  4: { aims: { predator: chase }, vote: { separation: 3, alignment: 3, cohesion: 0 } },
  5: { vote: { separation: 1, alignment: 1, cohesion: 2 } },
  6: { aims: { predator: chase }, vote: MOST_LIFT },
  7: { vote: MOST_LIFT },
};
