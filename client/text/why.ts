import { whySection as en } from "./en/why.ts";
import { whySection as es } from "./es/why.ts";
import { section } from "./language.ts";

export const whyText = section({ en, es });
