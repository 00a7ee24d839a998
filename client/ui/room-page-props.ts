import type { RoomDescription } from "../../shared/protocol/api.ts";

export interface RoomPageProps {
  code: string;
  /** As it was when the page opened. */
  description: RoomDescription;
  /** On a host's page: from the link, or else remembered. The server has not checked it yet. */
  hostKey?: string;
}
