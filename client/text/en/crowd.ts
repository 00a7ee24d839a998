export const text = {
  sharing: {
    name: "Share the sky",
    phrase: "The more people act, the smaller each one’s obstacles and reach",
  },
  obstacleLimit: "Obstacles per person",
  obstacleLimitNote: "Lowering this removes each person’s newest.",
};
