import { sceneSection as en } from "./en/scene.ts";
import { sceneSection as es } from "./es/scene.ts";
import { section } from "./language.ts";

export const sceneText = section({ en, es });
