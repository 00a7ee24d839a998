import { en } from "./en/visitor.ts";
import { es } from "./es/visitor.ts";
import { section } from "./language.ts";

export const visitorText = section({ en, es });
