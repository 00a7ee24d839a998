import type { text as english } from "../en/tuner.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  title: "La clase contra la máquina",
  mission: "Misión",
  missions: { together: "Seguir juntas", waypoint: "Llegar a la meta", survive: "Sobrevivir" },
  briefs: {
    together: "Volar en grupo sin chocar.",
    waypoint: "Sortear los obstáculos hasta la meta, deprisa y en grupo.",
    survive: "Seguir volando en bandada y perder pocas aves ante los depredadores.",
  },
  tasks: { together: "En grupo", waypoint: "Llegada", survive: "Huida" },
  start: "Poner en marcha la máquina",
  startAgain: "Empezar de nuevo",
  cancel: "Cancelar",
  generation: (done, all) => `Generación ${done} de ${all}`,
  tuned: "La máquina ya eligió sus pesos.",
  comparing: "Vuelan los dos bandos…",
  trials: (birds) =>
    `Prueba los pesos con ${count(birds, { one: "ave", other: "aves" })}, fuera de la vista.`,
  best: "Mejor hasta ahora",
  mean: "Media",
  chart: (first, last) => `Aptitud por generación. La mejor pasó de ${first} a ${last}.`,
  show: "Comparar con la clase",
  showAgain: "Puntuar la nueva votación",
  hide: "Ocultar",
  revealFirst: "Revela la votación antes de comparar.",
  sides: { class: "Clase", machine: "Máquina" },
  noVotes: "Nadie votó, así que la clase vuela con los pesos que estaban en vigor.",
  clear: "Sin choques",
  score: "Puntuación",
  verdicts: { class: "Gana la clase", machine: "Gana la máquina", draw: "Demasiado igualado" },
  flights: (machine, voted, all) =>
    `De ${all} vuelos con las mismas salidas, la máquina ganó ${machine} y la clase ${voted}. Las notas son sobre 100.`,
  fly: { class: "Volar con los de la clase", machine: "Volar con los de la máquina" },
  flying: "En vuelo",
  flyNote: "Volar con los pesos de un bando borra los votos.",
};
