import type { text as english } from "../en/why.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  colouring: "Colorear las aves por",
  colourings: { heading: "Rumbo", flock: "Bandada", leader: "Guía", species: "Especie" },
  biggest: "La bandada más grande",
  cameras: { whole: "Ignorar", "watch-flock": "Marcar", "follow-flock": "Seguir" },
  bird: "Un ave",
  pickHint: "Con Mirar, toca un ave para ver qué tira de ella.",
  pick: "Elegir un ave",
  release: "Soltarla",
  heeds: (bird, n, more) =>
    `El ave ${bird} atiende a ${count(n, { one: "vecina", other: "vecinas" })}${more ? " o más" : ""}.`,
  ownBird: "Tu ave",
  ownHint: "Las reglas tiran de tu ave como de cualquier otra. Mientras la diriges, mandas tú.",
  ownHeeds: (n, more) =>
    `Tu ave atiende a ${count(n, { one: "vecina", other: "vecinas" })}${more ? " o más" : ""}. Si sueltas, la llevan estas fuerzas.`,
  plots: "El último minuto",
  compared: { own: "La clase", model: "El modelo" },
  metrics: {
    polarization: { name: "Polarización", phrase: "1 si todas llevan el mismo rumbo" },
    milling: { name: "Remolino", phrase: "1 si todas giran en torno a un centro" },
    nearestNeighbour: { name: "Vecina más próxima", phrase: "Distancia media al ave más cercana" },
    flocks: { name: "Bandadas", phrase: "Cuántos grupos separados hay" },
    population: { name: "Población", phrase: "Cuántas aves viven" },
    separationMean: { name: "Separación heredada", phrase: "La media; la franja indica cuánto difieren" },
    alignmentMean: { name: "Alineación heredada", phrase: "La media; la franja indica cuánto difieren" },
    cohesionMean: { name: "Cohesión heredada", phrase: "La media; la franja indica cuánto difieren" },
    vm: { name: "Desajuste de velocidad (VM)", phrase: "Ajuste de velocidad: 0 si todas vuelan igual" },
    cv: { name: "Vista tapada (CV)", phrase: "Vista despejada: 0 si ninguna tapa a otra" },
    ub: { name: "Aves sin impulso (UB)", phrase: "Aire ascendente: 1 si solo le falta a la primera" },
  },
};
