import type { LessonPlan } from "../../mixed.ts";
import { chaseAnybody, keepAlone, keepCompany } from "../company-aims.ts";

const alone = { aims: { bird: keepAlone, predator: chaseAnybody } };
const together = { aims: { bird: keepCompany, predator: chaseAnybody } };

export const plan: LessonPlan = { 1: alone, 2: alone, 3: together, 4: together, 5: together };
