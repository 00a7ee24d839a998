import type { text as english } from "../en/crowd.ts";

export const text: typeof english = {
  sharing: {
    name: "Compartir el cielo",
    phrase: "Cuanta más gente actúa, menores son sus obstáculos y su alcance",
  },
  obstacleLimit: "Obstáculos por persona",
  obstacleLimitNote: "Al bajarlo se quitan los últimos de cada cual.",
};
