import "./wall.css";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import { newSeat } from "../../net/seats.ts";
import type { Session } from "../../net/session.ts";
import { explain, t } from "../../text/language.ts";
import { QrCode } from "../kit/qr-code.tsx";
import { LinkStatus, LinkTrouble } from "../room/link-status.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import { Sky } from "../room/sky.tsx";
import { useSession } from "../room/use-session.ts";
import { DeadEnd } from "./doorway.tsx";

/** `?address=HOST:PORT` picks among the server's own addresses; it cannot put another on the wall. */
function joinUrlOf({ joinUrl, otherJoinUrls }: RoomDescription): string {
  const picked = new URLSearchParams(location.search).get("address");
  return otherJoinUrls.find((url) => new URL(url).host === picked) ?? joinUrl;
}

function Invitation({ session }: { session: Session }): VNode | null {
  const description = session.description.value;
  if (!description) return null;
  const url = joinUrlOf(description);
  const home = new URL("..", url);
  return (
    <div class="wall-invitation">
      <QrCode url={url} />
      <div>
        <h1>{t().wall.scan}</h1>
        <p class="code">{session.code}</p>
        <p>{t().wall.orVisit(home.host + home.pathname.slice(0, -1))}</p>
        {description.localOnly && <p class="warning">{t().invite.localOnly}</p>}
      </div>
    </div>
  );
}

export function WallPage({ code }: { code: string }): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const session = useSession(code, { seat: key, watch: true });
  const state = session.link.state.value;
  if (state.status === "ended") return <DeadEnd code={code} title={explain(state.refusal)} />;
  return (
    <main class="wall">
      <Sky session={session}>
        <Scoreboard session={session} />
        <div class="wall-status row">
          <LinkStatus session={session} />
          <p>{t().link.people(session.headcount.value)}</p>
        </div>
        <Invitation session={session} />
        <LinkTrouble session={session} />
      </Sky>
    </main>
  );
}
