import { tunerSection as en } from "./en/tuner.ts";
import { tunerSection as es } from "./es/tuner.ts";
import { section } from "./language.ts";

export const tunerText = section({ en, es });
