import type { RoomClient } from "../../net/room-client.ts";
import type { ToolState } from "./tool-state.ts";

export interface PanelContentProps {
  client: RoomClient;
  tools: ToolState;
}
