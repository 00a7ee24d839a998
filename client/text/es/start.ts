import type { text as english } from "../en/start.ts";

export const text: typeof english = {
  headline: "Una bandada, muchas manos",
  lede: "Guíala, persíguela, ponle obstáculos y vota sus reglas. Toda la sala ve las mismas aves, en directo.",
  start: "Crear una bandada",
  starting: "Reuniendo a las aves…",
  noAccount: "Sin cuenta y sin instalar nada.",
  presets: "O elige un cielo",
  presetsLede: "Cada uno abre su propia sala.",
  startClass: "Crear una clase",
  openRecording: "Abrir una grabación",
  failed: "La sala no se ha abierto",
  hosted: "Tus salas",
  modes: { open: "Bandada", classroom: "Clase", exhibit: "Exposición" },
  adminTitle: "Este servidor pide su clave de administración",
  adminBody: "La tiene quien administra el servidor. Este navegador no la guardará.",
  adminKey: "Clave de administración",
  adminWrong: "Esa no es la clave de administración.",
  carryOn: "Continuar",
};
