import { en } from "../../../text/en/visitor.ts";
import { es } from "../../../text/es/visitor.ts";
import { section } from "../../../text/language.ts";

export const visitorText = section({ en, es });
