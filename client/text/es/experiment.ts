import type { text as english } from "../en/experiment.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  title: "Haz un experimento",
  lede: "Un solo vuelo demuestra poco. El servidor repite esta escena muchas veces, sin que se vea, y cambia una sola cosa.",
  field: "Cambiar",
  metric: "Medir",
  plotted: "Representar",
  vote: (rule) => `${rule} (la votación)`,
  param: (name) => `${name} (modelo)`,
  catches: { name: "Capturas", phrase: "Cuántas aves atraparon los depredadores" },
  start: "Empezar el experimento",
  startAgain: "Empezar otro experimento",
  replaces: "Un experimento nuevo sustituye a este.",
  stop: "Detener",
  shown: "Mostrar en el proyector",
  download: "Descargar los vuelos (CSV)",
  heading: (metric, field) => `${metric} según ${field.toLowerCase()}`,
  runs: (done, all) => `${done} de ${count(all, { one: "vuelo", other: "vuelos" })}`,
  ended: {
    stopped: "Se detuvo antes de terminar.",
    "timed-out": "Tardaba demasiado y el servidor lo detuvo.",
    failed: "El servidor no pudo terminarlo. Su registro dice por qué.",
  },
  afterSeconds: (seconds) => `Cada vuelo se mide a los ${seconds} segundos.`,
  afterSteps: (steps) => `Cada vuelo se mide a los ${steps} pasos.`,
  shrunk: (birds) =>
    `Vuelan como mucho ${count(birds, { one: "ave", other: "aves" })}, en un cielo más pequeño e igual de lleno.`,
  outdated: "Se hizo con una escena anterior.",
  key: { run: "Un vuelo", mean: "Media", band: "Del menor al mayor" },
  classVote: (value) => `Voto de la clase: ${value}`,
  inForce: (value) => `Ahora: ${value}`,
  spoken: (value, mean) => `Con ${value}, la media es ${mean}.`,
};
