import type { en } from "../en/senses.ts";
import { count } from "./count.ts";

export const es: typeof en = {
  label: "Escuchar",
  sound: "Sonido",
  describe: "Describir la bandada",
  groups: (birds, flocks) => {
    if (birds === 0) return "El cielo está vacío.";
    if (birds === 1) return "Un ave vuela sola.";
    const all = count(birds, "ave", "aves");
    if (flocks === 0) return `${all} están dispersas, cada una por su lado.`;
    return `${all} forman ${flocks === 1 ? "una sola bandada" : count(flocks, "grupo", "grupos")}.`;
  },
  motions: {
    paused: "Están en pausa.",
    circling: "Giran en torno a un centro, como un remolino.",
    aligned: "Casi todas vuelan en la misma dirección.",
    drifting: "Siguen más o menos el mismo rumbo.",
    swarming: "Vuelan en todas direcciones.",
  },
  flyers: (leaders, predators) =>
    `Con ellas: ${count(leaders, "líder", "líderes")} y ${count(predators, "cazador", "cazadores")}.`,
};
