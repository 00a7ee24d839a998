import { en } from "../../../text/en/keeper.ts";
import { es } from "../../../text/es/keeper.ts";
import { section } from "../../../text/language.ts";

export const keeperText = section({ en, es });
