import { section } from "./sections.ts";

export const experimentText = section("experiment");
