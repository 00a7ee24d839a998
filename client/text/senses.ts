import { section } from "./sections.ts";

export const sensesText = section("senses");
