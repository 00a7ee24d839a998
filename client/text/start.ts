import { startSection as en } from "./en/start.ts";
import { startSection as es } from "./es/start.ts";
import { section } from "./language.ts";

export const startText = section({ en, es });
