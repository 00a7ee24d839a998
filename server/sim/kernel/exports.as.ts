// What every kernel offers its host. A model's kernel re-exports this and adds `steer` and its parameters.

export * from "./avatars.as";
export * from "./columns.as";
export { allocateGrid, cellDepth, cellHeight, cellWidth, columns, layers, rows, sort } from "./grid.as";
export { choosePrey, glanceAround } from "./hunting.as";
export { listMates } from "./mates.as";
export { measureSteps, meetWalls, move } from "./motion.as";
export * from "./obstacles.as";
export { drawTowards, startPushes } from "./pushes.as";
export * from "./settings.as";
export { pulls } from "./steering.as";
