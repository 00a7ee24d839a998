import { count } from "../language.ts";

export const text = {
  invite: "Come fly with us",
  scan: "Scan with your phone. No app needed.",
  join: "Scan to join in",
  touch: "Touch the sky to lead. Double-tap and hold to hunt.",
  roles: { leader: "Leader", predator: "Predator" },
  demonstration: {
    leader: "Birds follow a leader. That could be you.",
    predator: "Birds flee a predator. That could be you.",
  },
  flying: { leader: "Leading", predator: "Hunting" },
  birds: (n: number) => count(n, { one: "visitor is a bird", other: "visitors are birds" }),
  next: "Next",
  more: (n: number) => `and ${n} more`,
  vote: "The vote",
};
