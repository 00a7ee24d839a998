import type { text as english } from "../en/visitor.ts";
import { count } from "../language.ts";

export const text: typeof english = {
  youAre: "En la pantalla eres",
  find: "Encuéntrame",
  showBirds: "Ver las aves aquí",
  pad: "Panel de vuelo",
  keys: "Las flechas mueven la marca. Intro pone, levanta o suelta un obstáculo; Supr lo quita.",
  fromAbove: "Vista aérea: arriba es más lejos",
  hints: {
    choose: "Elige Guiar o Cazar para despegar",
    wait: "Mientras esperas, pon un obstáculo o vota",
    leader: "Arrastra para volar. Las aves te siguen.",
    predator: "Arrastra para cazar. Busca aves sueltas.",
    obstacle: "Toca para poner, arrastra para mover, toca para quitar.",
  },
  waiting: (n) => `${n} en cola`,
  welcome: { title: "La bandada es tuya", body: "Guíala, cázala o ponle algo en el camino." },
  started: { leader: "¡Te toca guiar!", predator: "¡Te toca cazar!" },
  timeLeft: (seconds) => `Quedan ${seconds} s`,
  overtime: "Sigue hasta que alguien espere",
  endTurn: "Terminar",
  ended: "Tu turno ha terminado",
  endedBody: {
    leader: (n) => `Llegaste a tener ${count(n, { one: "seguidora", other: "seguidoras" })}. ¿Otra vez?`,
    predator: (n) => `Hiciste ${count(n, { one: "captura", other: "capturas" })}. ¿Otra vez?`,
  },
  queued: { leader: "En cola para guiar", predator: "En cola para cazar" },
  place: (place) => (place === 1 ? "Ahora vas tú" : `Eres el número ${place}`),
  leaveQueue: "Salir de la cola",
  idle: {
    title: "¿Sigues ahí?",
    body: "Tu sitio pasará a otra persona cuando esto llegue a cero.",
    stay: "Sigo aquí",
  },
  released: { title: "Gracias por volar", body: "Llevabas un rato sin jugar, así que soltamos tu ave." },
  stale: {
    title: "Vuelve a escanear la pantalla",
    body: "Su código cambia cada minuto. Apúntale con la cámara y entrarás enseguida.",
  },
  again: "Volar otra vez",
};
