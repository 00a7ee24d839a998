import { section } from "./sections.ts";

export const wallText = section("wall");
