// What every kernel offers its host. A model's kernel re-exports this and adds `steer` and its parameters.

export { heightNear } from "./avatars/height.as";
export { choosePrey, glanceAround } from "./avatars/hunting.as";
export * from "./avatars/leaders.as";
export * from "./avatars/predators.as";
export * from "./columns.as";
export { allocateGrid, cellDepth, cellHeight, cellWidth, columns, layers, rows, starts } from "./grid.as";
export { measureSteps, meetWalls, move } from "./motion.as";
export { listMates } from "./neighbours/mates.as";
export * from "./obstacles.as";
export { drawTowards, startPushes } from "./pushes.as";
export * from "./settings.as";
export { placeBirds, rankBirds } from "./sort.as";
export * from "./threads.as";
export { pulls } from "./workspace.as";
