import type { LessonPlan } from "../../mixed.ts";
import { chase } from "../aims.ts";
import { align } from "../rule-aims.ts";

export const plan: LessonPlan = {
  2: { aims: { bird: align } },
  3: { aims: { bird: align } },
  4: { aims: { predator: chase } },
  5: { aims: { bird: align } },
  6: { vote: { separation: 3, alignment: 0, cohesion: 1 } },
  7: { vote: { separation: 2, alignment: 3, cohesion: 1 } },
};
