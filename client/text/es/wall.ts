import type { text as english } from "../en/wall.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  invite: "Ven a volar",
  scan: "Escanea con tu teléfono. Sin instalar nada.",
  join: "Escanea para unirte",
  touch: "Toca el cielo para guiar. Toca dos veces y mantén para cazar.",
  roles: { leader: "Líder", predator: "Depredador" },
  demonstration: {
    leader: "Las aves siguen a un líder. Podrías ser tú.",
    predator: "Las aves huyen de un depredador. Podrías ser tú.",
  },
  flying: { leader: "Guiando", predator: "Cazando" },
  birds: (n) => count(n, { one: "visitante es un ave", other: "visitantes son aves" }),
  next: "Sigue",
  more: (n) => `y ${n} más`,
  vote: "La votación",
};
