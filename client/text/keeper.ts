import { section } from "./sections.ts";

export const keeperText = section("keeper");
