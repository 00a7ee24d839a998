import "./hint.css";
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { Button } from "../kit/button.tsx";
import { PullKey } from "../why/pull-key.tsx";
import { useCaughtNotice } from "./own-bird.ts";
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

function RulesToggle({ tools: { showsRules } }: { tools: ToolState }): VNode {
  const toggle = (): void => {
    showsRules.value = !showsRules.value;
  };
  return (
    <Button size="small" class="button hint-rules" aria-pressed={showsRules.value} onClick={toggle}>
      {t().play.showRules}
    </Button>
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
  const caught = useCaughtNotice(client);
  const birdHint = inspecting ? "birdRules" : tools.birdView.value ? "birdView" : "bird";
  const hint = t().play.hints[activity === "bird" ? birdHint : activity];
  const showsPulls = inspecting && activity === "look";
  return (
    <div class="hint">
      <div class="row">
        {activity === "obstacle" && <ObstacleTally client={client} />}
        {activity === "bird" && <RulesToggle tools={tools} />}
        {(activity === "lead" || activity === "hunt") && <p class="tally figure">{tally}</p>}
      </div>
      <p class="hint-line" aria-live="polite" data-news={caught !== undefined}>
        {caught ?? (showsPulls ? <PullKey /> : hint)}
      </p>
    </div>
  );
}
