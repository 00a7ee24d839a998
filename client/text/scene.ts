import { section } from "./sections.ts";

export const sceneText = section("scene");
