import "./hint.css";
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { Button } from "../kit/button.tsx";
import { PullKey } from "../why/pull-key.tsx";
import type { ToolState } from "./tool-state.ts";

function ObstacleTally({ client }: { client: RoomClient }): VNode {
  const seat = client.seat.value;
  const obstacles = client.room.obstacles.value;
  const mine = Object.keys(obstacles).filter((id) => obstacles[id].owner === seat?.id);
  const clear = (): void => {
    for (const id of mine) client.send("obstacle:remove", { id });
  };
  return (
    <>
      <p class="tally figure">{t().play.obstacles(mine.length, seat?.obstacleLimit ?? 0)}</p>
      {mine.length > 0 && (
        <Button size="small" onClick={clear}>
          {t().play.clearObstacles}
        </Button>
      )}
    </>
  );
}

/** What the chosen activity does, and how it is going. */
export function Hint({ client, tools }: { client: RoomClient; tools: ToolState }): VNode {
  const activity = tools.activity.value;
  const inspecting = useComputed(() => client.inspection.value !== undefined).value;
  const tally = useComputed(() => {
    const { followers = 0, score = 0 } = client.me.value ?? {};
    return tools.activity.value === "lead" ? t().play.followers(followers) : t().play.catches(score);
  });
  return (
    <div class="hint">
      <div class="row">
        {activity === "obstacle" && <ObstacleTally client={client} />}
        {tools.flying.value && <p class="tally figure">{tally}</p>}
      </div>
      <p class="hint-line" aria-live="polite">
        {inspecting && activity === "look" ? <PullKey /> : t().play.hints[activity]}
      </p>
    </div>
  );
}
