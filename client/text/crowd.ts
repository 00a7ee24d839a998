import { section } from "./sections.ts";

export const crowdText = section("crowd");
