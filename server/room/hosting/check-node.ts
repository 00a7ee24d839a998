import { matchMaker } from "@colyseus/core";

/** Where a node is asked to remove its listings of rooms that it does not have. */
export const repairChannel = (processId: string): string => `repair:${processId}`;

/** For a node whose listing seems wrong. If it is dead, it is struck off with all its rooms; if not, it checks them. */
export async function checkNode(processId: string): Promise<void> {
  if (processId === matchMaker.processId || (await matchMaker.healthCheckProcessId(processId)))
    await matchMaker.presence.publish(repairChannel(processId), true);
}
