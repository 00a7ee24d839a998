import { en } from "./en/senses.ts";
import { es } from "./es/senses.ts";
import { section } from "./language.ts";

export const sensesText = section({ en, es });
