import type { LessonPlan } from "../../mixed.ts";
import { gather } from "../aims.ts";
import { chaseLoner } from "../company-aims.ts";

const hunt = { aims: { predator: chaseLoner } };

export const plan: LessonPlan = { 1: hunt, 2: { aims: { leader: gather } }, 3: hunt, 4: hunt };
