import { section } from "./sections.ts";

export const whyText = section("why");
