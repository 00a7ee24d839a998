import { consoleSection as en } from "./en/console.ts";
import { consoleSection as es } from "./es/console.ts";
import { section } from "./language.ts";

export const consoleText = section({ en, es });
