import type { text as english } from "../en/report.ts";

export const text: typeof english = {
  title: "Informe de la clase",
  back: "Volver a la consola",
  print: "Imprimir",
  lesson: "Lección",
  empty:
    "Aún no hay nada que contar. Los resultados y las respuestas aparecerán aquí cuando la clase los tenga.",
  questions: "Nuestras respuestas",
  unexpected: "La bandada no hizo lo que la lección esperaba.",
};
