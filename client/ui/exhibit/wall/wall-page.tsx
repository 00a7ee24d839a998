import "./wall-screen.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { RoomClient } from "../../../net/room-client.ts";
import type { FlockView } from "../../../view/contract.ts";
import { FlockCanvas } from "../../room/flock-canvas.tsx";
import { LinkStatus } from "../../room/link-status.tsx";
import { ActivePlayers } from "./active-players.tsx";
import { DemonstrationCaption, PresetTitle } from "./captions.tsx";
import { Invitation } from "./invitation.tsx";
import { onTheWall, skyOf } from "./picture.ts";
import { downloadOtherLanguages } from "./text.tsx";
import { Touches } from "./touches.ts";
import { useWallClient } from "./use-wall-client.ts";
import { watchForStalls } from "./watchdog.ts";

function Overlay({ client }: { client: RoomClient }): VNode {
  const exhibit = client.room.exhibit.value;
  // A code that leads nowhere would only disappoint.
  const live = client.link.state.value.status === "live";
  return (
    <div class="wall-overlay" data-sky={exhibit && skyOf(exhibit)}>
      {exhibit?.empty && exhibit.preset && <PresetTitle key={exhibit.preset} name={exhibit.preset} />}
      {exhibit?.demo && <DemonstrationCaption key={exhibit.demo} shown={exhibit.demo} />}
      {exhibit && !exhibit.empty && <ActivePlayers client={client} exhibit={exhibit} />}
      {exhibit && live && <Invitation client={client} empty={exhibit.empty} />}
      <div class={live ? "unseen" : "wall-status wall-card"}>
        <LinkStatus client={client} />
      </div>
    </div>
  );
}

function WallScreen({ client }: { client: RoomClient }): VNode {
  const screen = useRef<HTMLElement>(null);
  const view = useSignal<FlockView | undefined>(undefined);
  const touches = useMemo(() => new Touches(), []);
  const keyed = client.invitation.value !== undefined;

  // A new seat message means a new connection, perhaps to a server that has restarted.
  const seat = client.seat.value;
  useEffect(() => {
    if (!seat || !keyed) return undefined;
    const upright = matchMedia("(orientation: portrait)");
    const tell = (): void => client.send("wall", { upright: upright.matches });
    tell();
    upright.addEventListener("change", tell);
    return () => upright.removeEventListener("change", tell);
  }, [client, seat, keyed]);
  useEffect(() => {
    if (!view.value || !keyed) return;
    const send = client.send.bind(client, "hands");
    return touches.listen(screen.current as HTMLElement, view.value.toWorld, (down) => send({ hands: down }));
  }, [view.value, keyed]);

  useEffect(() => {
    const { link, room } = client;
    const live = (): boolean => link.state.peek().status === "live";
    let received = 0;
    const stops = [
      client.on("frame", () => received++),
      watchForStalls([
        () => (live() ? (view.peek()?.framesDrawn ?? 0) : undefined),
        () => (live() && !room.paused.peek() && !room.replaying.peek() ? received : undefined),
      ]),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);

  return (
    <main class="wall-screen" ref={screen} onContextMenu={(event) => event.preventDefault()}>
      <h1 class="unseen">Flockroom</h1>
      <FlockCanvas
        client={client}
        adapt={(model) => onTheWall(model, client.room.exhibit.value, touches.lately.value)}
        onView={(shown) => {
          view.value = shown;
        }}
      >
        <Overlay client={client} />
      </FlockCanvas>
    </main>
  );
}

/** An exhibit's big screen. Nobody tends it, so whatever goes wrong, it tries again. */
export function WallPage({ code }: { code: string }): VNode {
  const client = useWallClient(code);
  useEffect(downloadOtherLanguages, []);
  return <WallScreen key={client} client={client} />;
}
