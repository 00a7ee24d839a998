import { section } from "./sections.ts";

export const visitorText = section("visitor");
