import "./play-screen.css";
import "./play-overlay.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { hueColour } from "../../view/palette.ts";
import { lazy } from "../kit/lazy.tsx";
import { Toasts } from "../kit/toasts.tsx";
import { TunerLayer } from "../tuner/tuner-layer.tsx";
import { Dock } from "./dock.tsx";
import { FlockCanvas } from "./flock-canvas.tsx";
import { Hint } from "./hint.tsx";
import { LinkTrouble } from "./link-status.tsx";
import { type PanelName, Panels } from "./panels.tsx";
import { ToolState } from "./tool-state.ts";
import { TopBar } from "./top-bar.tsx";
import { useRefusalToasts } from "./use-room-client.ts";

const StudentLayer = lazy(async () => (await import("../classroom/student-layer.tsx")).StudentLayer, {
  text: ["classroom"],
});
const Scoreboard = lazy(async () => (await import("./scoreboard.tsx")).Scoreboard, { extra: true });
const Banner = lazy(async () => (await import("../classroom/banner.tsx")).Banner, { text: ["classroom"] });

/** The classroom's code is downloaded only once the page needs it. */
function isDirected({ room, seat }: RoomClient): boolean {
  const { lesson, controls, inRound, replaying } = room;
  return Boolean(
    lesson.value || controls.value.eyesUp || inRound.value || replaying.value || seat.value?.assigned,
  );
}

export function PlayScreen({ client }: { client: RoomClient }): VNode {
  const tools = useMemo(() => new ToolState(client), [client]);
  const panel = useSignal<PanelName | undefined>(undefined);
  // The scores can wait, which keeps the first download small.
  const skyShown = useSignal(false);
  const hue = useComputed(() => client.me.value?.hue).value;

  useEffect(() => tools.follow(), [tools]);
  useRefusalToasts(client);
  const directed = useComputed(() => isDirected(client)).value;

  return (
    <div class="play-screen" style={hue === undefined ? undefined : { "--mine": hueColour(hue) }}>
      <TopBar client={client} panel={panel} />
      <main>
        <div class="class-layer">{directed && <StudentLayer client={client} panel={panel} />}</div>
        <Dock tools={tools} panel={panel} />
        <Toasts />
        <FlockCanvas
          client={client}
          tools={tools}
          onView={() => {
            skyShown.value = true;
          }}
          hint={<Hint client={client} tools={tools} />}
        >
          <LinkTrouble client={client} />
          <div class="class-layer">{directed && <Banner client={client} />}</div>
          {skyShown.value && <Scoreboard client={client} />}
          <TunerLayer client={client} />
        </FlockCanvas>
        <Panels open={panel} client={client} tools={tools} />
      </main>
    </div>
  );
}
