import { en } from "./en/keeper.ts";
import { es } from "./es/keeper.ts";
import { section } from "./language.ts";

export const keeperText = section({ en, es });
