import { section } from "./sections.ts";

export const startText = section("start");
