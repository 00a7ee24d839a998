import type { text as english } from "../en/served.ts";

export const text: typeof english = {
  presets: {
    roost: {
      title: "Dormidero",
      summary: "Diez mil estorninos viran sobre el agua al anochecer, y un halcón levanta ondas entre ellos.",
    },
    meadow: { title: "Pradera", summary: "Mil aves en bandadas que giran, se separan y se unen." },
    classic: { title: "Boids clásicos", summary: "Sesenta drones que siguen las tres reglas de Reynolds." },
    "v-formation": {
      title: "Formación en V",
      summary: "Cinco aves buscan impulso y vista despejada, y acaban formando una V.",
    },
    "v-distributed": {
      title: "V sin plan común",
      summary: "Cada una de cinco aves atiende solo a las dos más próximas, y aun así surge una V.",
    },
    murmuration: {
      title: "Nube de estorninos",
      summary:
        "Estorninos sobre su dormidero, cada uno atento a los siete más próximos. Lánzales un depredador.",
    },
    whirlpool: {
      title: "Remolino",
      summary: "Aves que solo ven hacia delante se persiguen hasta formar anillos.",
    },
    "four-kinds": {
      title: "Cuatro especies",
      summary: "Empiezan mezcladas, se ordenan solas y se cruzan unas con otras.",
    },
    swifts: {
      title: "Vencejos",
      summary: "Aves que solo pueden girar barren el cielo en corrientes sueltas.",
    },
    "turning-3d": {
      title: "Bandadas de NetLogo en 3D",
      summary: "Las mismas aves, libres de subir y bajar.",
    },
    aviary: { title: "Pajarera", summary: "Bandadas en tres dimensiones que se inclinan entre columnas." },
    multitude: { title: "Multitud", summary: "Diez mil aves, para una pantalla grande." },
    cruise: {
      title: "Aves de crucero",
      summary: "Las aves de Therrien, que viran pero nunca cambian de rapidez.",
    },
    turning: {
      title: "Bandadas de NetLogo",
      summary: "Las aves de Wilensky giran poco a poco hasta llevar todas el mismo rumbo.",
    },
    starlings: {
      title: "Estorninos, todos a una",
      summary: "La nube de Sai Dheeraj y Harshith Chandra, donde cada ave atiende a toda la bandada.",
    },
    wings: {
      title: "Estorninos en vuelo",
      summary: "Mil quinientos estorninos, en paz, con la forma y las distancias de los de verdad.",
    },
    geese: { title: "Gansos migrando", summary: "Una formación de nueve. Dispérsala y mira cómo se rehace." },
    life: {
      title: "Vida",
      summary: "Aves solitarias comen, crían y mueren. Con halcones al acecho, sus descendientes se agrupan.",
    },
  },
  models: {
    classic: {
      title: "Boids clásicos",
      summary: "Cada ave guarda las distancias, imita a sus vecinas y se acerca a ellas.",
    },
    cruise: {
      title: "Aves de crucero",
      summary: "Las tres reglas guían a aves que nunca cambian de rapidez, en un mundo sin bordes.",
    },
    turning: {
      title: "Aves que giran",
      summary:
        "Aves de rapidez fija que solo pueden girar, unos grados cada vez, como en Flocking de NetLogo.",
    },
    starlings: {
      title: "Estorninos",
      summary: "Una nube en 3D: cada ave atiende a toda la bandada, o solo a sus vecinas más próximas.",
    },
    "v-formation": {
      title: "Formación en V",
      summary:
        "Las aves planean cada paso buscando impulso, vista despejada y una velocidad común, y surge una V.",
    },
    wings: {
      title: "Estorninos en vuelo",
      summary:
        "Estorninos con sustentación, resistencia y peso, que atienden a los siete más próximos y giran ladeándose.",
    },
  },
  params: {
    vision: { name: "Visión", phrase: "Hasta dónde ve un ave" },
    separationRadius: { name: "Radio de separación", phrase: "Cuánto es demasiado cerca" },
    separation: { name: "Separación", phrase: "Con qué fuerza se aparta de las que están demasiado cerca" },
    alignment: { name: "Alineación", phrase: "Con qué rapidez iguala la velocidad de sus vecinas" },
    cohesion: { name: "Cohesión", phrase: "Con qué fuerza se acerca a sus vecinas" },
    speed: { name: "Rapidez", phrase: "Lo que avanza cada ave, en unidades por paso" },
    maxSpeed: { name: "Rapidez máxima", phrase: "Lo más rápido que vuela un ave, en unidades por paso" },
    minSpeed: { name: "Rapidez mínima", phrase: "Lo más lento que vuela un ave, en unidades por paso" },
    margin: { name: "Margen", phrase: "A qué distancia de un borde suave empieza a volver" },
    turn: { name: "Giro", phrase: "Con qué fuerza vuelve desde un borde suave" },
    avoid: { name: "Repulsión", phrase: "Con qué fuerza empuja un obstáculo en su superficie" },
    avoidRange: { name: "Alcance de la repulsión", phrase: "A qué distancia se nota un obstáculo" },
    separateTurn: { name: "Giro de separación", phrase: "Máximo de grados por paso para apartarse" },
    alignTurn: { name: "Giro de alineación", phrase: "Máximo de grados por paso para imitar a sus vecinas" },
    cohereTurn: {
      name: "Giro de cohesión",
      phrase: "Máximo de grados por paso para acercarse a sus vecinas",
    },
    neighbours: { name: "Vecinas", phrase: "A cuántas de las aves más próximas atiende cada una" },
    boundary: { name: "Frontera", phrase: "Cuánto tira de un ave cada unidad que se sale del mundo" },
    optimizer: {
      name: "Optimizador",
      phrase: "Cómo se busca un plan: búsqueda guiada, o el enjambre de partículas del artículo",
    },
    evaluations: { name: "Evaluaciones", phrase: "Cuántos planes se prueban en cada paso" },
    cruise: {
      name: "Crucero",
      phrase: "La rapidez a la que la sustentación iguala al peso, en metros por segundo",
    },
    reaction: {
      name: "Reacción",
      phrase: "Cuántos pasos transcurren entre una mirada a las vecinas y la siguiente",
    },
    mimicry: { name: "Imitación", phrase: "Cuánto de la inclinación de sus vecinas añade a la suya" },
    glance: { name: "Ojeada", phrase: "Con qué fuerza va un ave del borde hacia otra lejana a la que mira" },
    regroup: { name: "Reagrupación", phrase: "Con qué fuerza va hacia esa ave si está en otra bandada" },
    whim: { name: "Capricho", phrase: "Con qué fuerza vira al azar" },
    homing: { name: "Querencia", phrase: "Con qué fuerza vuelve un ave que se sale del dormidero" },
    levelling: { name: "Nivelación", phrase: "Con qué fuerza busca la altura del dormidero" },
    wave: { name: "Onda", phrase: "Cuánto copia del quiebro de una vecina" },
    "v-formation.neighbours": {
      name: "Vecinas",
      phrase: "Para cuántas aves, incluida ella, planea cada una; con todas hay un solo plan",
    },
    "starlings.maxSpeed": {
      name: "Rapidez máxima",
      phrase: "Por encima, el ave reduce su velocidad a la mitad",
    },
    "starlings.minSpeed": { name: "Rapidez mínima", phrase: "Por debajo, el ave duplica su velocidad" },
  },
  words: { all: "Todas", guided: "Guiada", swarm: "Enjambre" },
};
