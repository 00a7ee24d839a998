import type { sceneSection as english } from "../en/scene.ts";

export const sceneSection: typeof english = {
  lede: "Los cambios llegan a toda la sala al instante.",
  preset: "Partir de un ejemplo",
  model: "Modelo",
  space: "Espacio",
  birds: "Aves",
  params: "Parámetros",
  resetParams: "Volver a los valores del modelo",
  number: "Un número",
  exactly: (name) => `${name}, valor exacto`,
  options: "Extras",
  edges: "Bordes",
  edgeKinds: { own: "Normales", soft: "Suaves", wrapped: "Unidos", walled: "Muros" },
  visionCone: { name: "Campo de visión", phrase: "Grados que ve un ave; 360 es todo alrededor" },
  waypoint: { name: "Destino", phrase: "Cuánto atrae un punto a todas las aves; 0 lo apaga" },
  stragglers: { name: "Rezagadas", phrase: "Cuánto más rápido vuela un ave sola; 1 lo apaga" },
  species: { name: "Especies", phrase: "Cada una se agrupa solo con las suyas" },
  predators: { name: "Halcones", phrase: "Depredadores que cazan solos" },
  banking: "Las aves se inclinan al girar",
};
