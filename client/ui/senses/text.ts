import { en } from "../../text/en/senses.ts";
import { es } from "../../text/es/senses.ts";
import { section } from "../../text/language.ts";

export const sensesText = section({ en, es });
