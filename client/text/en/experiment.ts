import { count } from "../language.ts";

export const text = {
  title: "Run an experiment",
  lede: "One flight proves little. The server flies this scene many times, out of sight, and changes one thing.",
  field: "Change",
  metric: "Measure",
  plotted: "Plot",
  vote: (rule: string) => `${rule} (the vote)`,
  param: (name: string) => `${name} (model)`,
  catches: { name: "Catches", phrase: "How many birds the predators caught" },
  start: "Start the experiment",
  startAgain: "Start a new experiment",
  replaces: "A new experiment replaces this one.",
  stop: "Stop",
  shown: "Show on the projector",
  download: "Download the runs (CSV)",
  heading: (metric: string, field: string) => `${metric} against ${field.toLowerCase()}`,
  runs: (done: number, all: number) => `${done} of ${count(all, { one: "run", other: "runs" })}`,
  ended: {
    stopped: "It was stopped early.",
    "timed-out": "It took too long, so the server stopped it.",
    failed: "The server could not finish it. Its log says why.",
  },
  afterSeconds: (seconds: number) => `Each run is measured after ${seconds} seconds of flight.`,
  afterSteps: (steps: number) => `Each run is measured after ${steps} steps.`,
  shrunk: (birds: number) =>
    `Runs fly at most ${count(birds, { one: "bird", other: "birds" })}, in a smaller sky that is just as crowded.`,
  outdated: "It was run on an earlier scene.",
  key: { run: "One run", mean: "Average", band: "Lowest to highest" },
  classVote: (value: string) => `Class vote: ${value}`,
  inForce: (value: string) => `Now: ${value}`,
  spoken: (value: string, mean: string) => `At ${value}, the average is ${mean}.`,
};
