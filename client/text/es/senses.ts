import type { text as english } from "../en/senses.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  label: "Escuchar",
  sound: "Sonido",
  describe: "Describir la bandada",
  groups: (birds, flocks) => {
    if (birds === 0) return "El cielo está vacío.";
    if (birds === 1) return "Un ave vuela sola.";
    const all = count(birds, { one: "ave", other: "aves" });
    if (flocks === 0) return `${all} están dispersas, cada una por su lado.`;
    return `${all} forman ${flocks === 1 ? "una sola bandada" : count(flocks, { one: "grupo", other: "grupos" })}.`;
  },
  ownBird: {
    flying: "Vuelas como un ave.",
    among: (n) => `Eres un ave, con ${count(n, { one: "vecina", other: "vecinas" })} cerca.`,
    alone: "Eres un ave y vuelas sola.",
    nearest: {
      ahead: "La más cercana está delante.",
      right: "La más cercana está a tu derecha.",
      behind: "La más cercana está detrás.",
      left: "La más cercana está a tu izquierda.",
    },
  },
  waypoint: {
    ahead: "La estrella está delante.",
    right: "La estrella está a tu derecha.",
    behind: "La estrella está detrás.",
    left: "La estrella está a tu izquierda.",
  },
  motions: {
    paused: "Están en pausa.",
    circling: "Giran en torno a un centro, como un remolino.",
    aligned: "Casi todas vuelan en la misma dirección.",
    drifting: "Siguen más o menos el mismo rumbo.",
    swarming: "Vuelan en todas direcciones.",
  },
  flyers: (leaders, predators) =>
    `Con ellas: ${count(leaders, { one: "líder", other: "líderes" })} y ${count(predators, { one: "cazador", other: "cazadores" })}.`,
};
