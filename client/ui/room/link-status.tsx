import "./link-status.css";
import type { VNode } from "preact";
import { socketsBlocked } from "../../net/link-state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { explain, t } from "../../text/core.ts";

function statusOf({ link, room }: RoomClient): "live" | "paused" | "replay" | "joining" | "returning" {
  const state = link.state.value;
  if (state.status === "live" && room.replaying.value) return "replay";
  if (state.status === "live") return room.paused.value ? "paused" : "live";
  return "returning" in state && state.returning ? "returning" : "joining";
}

export function LinkStatus({ client }: { client: RoomClient }): VNode {
  const status = statusOf(client);
  return (
    <p class="link-status" role="status" data-status={status}>
      <span class="swatch" />
      <span class="link-status-word">{t().link[status]}</span>
    </p>
  );
}

/** Says why, once the server has given a reason or the trouble has outlasted a try or two. */
export function LinkTrouble({ client }: { client: RoomClient }): VNode {
  const state = client.link.state.value;
  const trouble = "returning" in state && (state.refusal || state.failures > 1) && explain(state.refusal);
  return (
    <p class="link-trouble" role="alert">
      {socketsBlocked(state) ? t().link.blocked(location.host) : trouble}
    </p>
  );
}
