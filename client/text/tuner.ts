import { section } from "./sections.ts";

export const tunerText = section("tuner");
