import { count } from "../language.ts";
import { text as why } from "./why.ts";

const measures: Record<string, string> = {
  ...Object.fromEntries(Object.entries(why.metrics).map(([metric, { name }]) => [metric, name])),
  separationSpread: "Spread of separation",
  alignmentSpread: "Spread of alignment",
  cohesionSpread: "Spread of cohesion",
  j: "Distance from a V (J)",
  following: "Following a leader",
  catches: "Catches",
  atWaypoint: "At the star",
  classCatches: "Catches by the class",
  classLosses: "Students caught",
  risk: "Catches per bird a minute",
  seconds: "Time to the goal",
  heading: "Heading",
  modelPolarization: "Model’s polarization",
};

export const text = {
  title: "Our results",
  changed: "What we changed",
  met: "Goal met",
  missed: "Goal not met",
  cutShort: (seconds: string) => `Cut short at ${seconds}`,
  mean: (n: number) => `mean of ${n}`,
  model: "Model",
  earlier: (n: number) => `${count(n, { one: "earlier round", other: "earlier rounds" })} on the console`,
  measures,
};
