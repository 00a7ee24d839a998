import type { RoomClient } from "../../net/room-client.ts";
import type { ToolActions } from "../../view/contract.ts";

/** Sends what the tools do to the room, from the view or from an exhibit's pad. */
export function toolActions(client: RoomClient): ToolActions {
  return {
    steer: ({ x, y }) => client.send("steer", { x, y }),
    stopSteering: () => client.send("steer:stop", undefined),
    placeObstacle: ({ x, y }) => client.send("obstacle:place", { x, y }),
    moveObstacle: (id, { x, y }) => client.send("obstacle:move", { id, x, y }),
    removeObstacle: (id) => client.send("obstacle:remove", { id }),
  };
}
