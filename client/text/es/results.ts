import type { text as english } from "../en/results.ts";
import { count } from "../language.ts";
import { text as why } from "./why.ts";

export const text: typeof english = {
  title: "Nuestros resultados",
  changed: "Qué cambiamos",
  met: "Meta cumplida",
  missed: "Meta no cumplida",
  cutShort: (seconds) => `Interrumpida a los ${seconds}`,
  mean: (n) => `media de ${n}`,
  model: "Modelo",
  earlier: (n) => `${count(n, { one: "ronda anterior", other: "rondas anteriores" })} en la consola`,
  measures: {
    ...Object.fromEntries(Object.entries(why.metrics).map(([metric, { name }]) => [metric, name])),
    separationSpread: "Variación de la separación",
    alignmentSpread: "Variación de la alineación",
    cohesionSpread: "Variación de la cohesión",
    j: "Lo que falta para la V (J)",
    following: "Siguen a un guía",
    catches: "Capturas",
    atWaypoint: "En la estrella",
    classCatches: "Capturas de la clase",
    classLosses: "Estudiantes capturados",
    risk: "Capturas por ave y minuto",
    seconds: "Tiempo hasta la meta",
    heading: "Rumbo",
    modelPolarization: "Polarización del modelo",
  },
};
