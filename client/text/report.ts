import { section } from "./sections.ts";

export const reportText = section("report");
