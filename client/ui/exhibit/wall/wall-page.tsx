import "./mural.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Session } from "../../../net/session.ts";
import type { FlockView } from "../../../view/contract.ts";
import { LinkStatus } from "../../room/link-status.tsx";
import { Sky } from "../../room/sky.tsx";
import { DemonstrationCaption, PresetTitle } from "./captions.tsx";
import { Company } from "./company.tsx";
import { Hands } from "./hands.ts";
import { Invitation } from "./invitation.tsx";
import { onTheWall, skyOf } from "./picture.ts";
import { useWallSession } from "./use-wall-session.ts";
import { watchForStalls } from "./watchdog.ts";

function Overlay({ session }: { session: Session }): VNode {
  const exhibit = session.room.exhibit.value;
  // A code that leads nowhere would only disappoint.
  const live = session.link.state.value.status === "live";
  return (
    <div class="mural-overlay" data-sky={exhibit && skyOf(exhibit)}>
      {exhibit?.empty && exhibit.preset && <PresetTitle key={exhibit.preset} name={exhibit.preset} />}
      {exhibit?.demo && <DemonstrationCaption key={exhibit.demo} shown={exhibit.demo} />}
      {exhibit && !exhibit.empty && <Company session={session} exhibit={exhibit} />}
      {exhibit && live && <Invitation session={session} empty={exhibit.empty} />}
      <div class={live ? "unseen" : "mural-status mural-card"}>
        <LinkStatus session={session} />
      </div>
    </div>
  );
}

function Mural({ session }: { session: Session }): VNode {
  const screen = useRef<HTMLElement>(null);
  const view = useSignal<FlockView | undefined>(undefined);
  const hands = useMemo(() => new Hands(), []);
  const keyed = session.invitation.value !== undefined;

  // A new seat message means a new connection, perhaps to a server that has restarted.
  const seat = session.seat.value;
  useEffect(() => {
    if (!seat || !keyed) return undefined;
    const upright = matchMedia("(orientation: portrait)");
    const tell = (): void => session.send("wall", { upright: upright.matches });
    tell();
    upright.addEventListener("change", tell);
    return () => upright.removeEventListener("change", tell);
  }, [session, seat, keyed]);
  useEffect(() => {
    if (!view.value || !keyed) return;
    const send = session.send.bind(session, "hands");
    return hands.listen(screen.current as HTMLElement, view.value.toWorld, (down) => send({ hands: down }));
  }, [view.value, keyed]);

  useEffect(() => {
    const { link, room } = session;
    const live = (): boolean => link.state.peek().status === "live";
    let received = 0;
    const stops = [
      session.on("frame", () => received++),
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
    <main class="mural" ref={screen} onContextMenu={(event) => event.preventDefault()}>
      <h1 class="unseen">Flockroom</h1>
      <Sky
        session={session}
        adapt={(model) => onTheWall(model, session.room.exhibit.value, hands.lately.value)}
        onView={(shown) => {
          view.value = shown;
        }}
      >
        <Overlay session={session} />
      </Sky>
    </main>
  );
}

/** An exhibit's big screen. Nobody tends it, so whatever goes wrong, it tries again. */
export function WallPage({ code }: { code: string }): VNode {
  const session = useWallSession(code);
  return <Mural key={session} session={session} />;
}
