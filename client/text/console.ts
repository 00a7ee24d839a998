import { section } from "./sections.ts";

export const consoleText = section("console");
