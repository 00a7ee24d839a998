import type { text as english } from "../en/classroom.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  step: (step, steps) => `Paso ${step} de ${steps}`,
  answered: (n, people) => `Respuestas: ${n} de ${people}`,
  answerIn: "Respuesta enviada. Aún puedes cambiarla.",
  yours: "tu respuesta",
  correct: "correcta",
  watch: "Ahora mira la bandada…",
  goal: "Meta de la clase",
  goalNow: "Ahora",
  goalHold: (seconds) => `Hay que aguantar ${seconds} s más`,
  goalMet: "¡Meta cumplida!",
  eyesUp: "Atención al frente",
  replayNote: "sin controles",
  round: "Voto secreto",
  roundClosed: "Se acabó el tiempo",
  ballots: (n) => count(n, { one: "papeleta", other: "papeletas" }),
  assigned: { leader: "Ahora te toca guiar.", predator: "Ahora te toca cazar.", bird: "Ahora eres un ave." },
  votes: "Las reglas",
  voters: (n) => count(n, { one: "voto", other: "votos" }),
  votingLocked: "Cerrada",
  roomLocked: "La sala está cerrada",
};
