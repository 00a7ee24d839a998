import { count } from "../language.ts";

export const text = {
  title: "Class against machine",
  mission: "Mission",
  missions: { together: "Stay together", waypoint: "Reach a goal", survive: "Survive" },
  briefs: {
    together: "Fly in close company without collisions.",
    waypoint: "Get past the obstacles to the goal, quickly and in company.",
    survive: "Keep flying as a flock and lose few birds to the predators.",
  },
  tasks: { together: "In company", waypoint: "Arriving", survive: "Escaping" },
  start: "Start the machine",
  startAgain: "Start again",
  cancel: "Cancel",
  generation: (done: number, all: number) => `Generation ${done} of ${all}`,
  tuned: "The machine has chosen its weights.",
  comparing: "Flying both sides…",
  trials: (birds: number) =>
    `It tries weights on ${count(birds, { one: "bird", other: "birds" })}, out of sight.`,
  best: "Best so far",
  mean: "Average",
  chart: (first: string, last: string) => `Fitness by generation. The best went from ${first} to ${last}.`,
  show: "Compare with the class",
  showAgain: "Score the new vote",
  hide: "Hide",
  revealFirst: "Reveal the vote before comparing.",
  sides: { class: "Class", machine: "Machine" },
  noVotes: "Nobody voted, so the class flies the weights that were in force.",
  clear: "No collisions",
  score: "Score",
  verdicts: { class: "The class wins", machine: "The machine wins", draw: "Too close to call" },
  flights: (machine: number, voted: number, all: number) =>
    `Of ${all} flights from the same starts, the machine won ${machine} and the class ${voted}. Marks are out of 100.`,
  fly: { class: "Fly the class's weights", machine: "Fly the machine's weights" },
  flying: "Flying now",
  flyNote: "Flying either side's weights clears the votes.",
};
