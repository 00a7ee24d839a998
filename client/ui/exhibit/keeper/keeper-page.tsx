import "./keeper.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import { request } from "../../../net/api.ts";
import { rememberHosted } from "../../../net/hosted.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { newSeat } from "../../../net/seats.ts";
import { explain } from "../../../text/core.ts";
import { keeperText } from "../../../text/keeper.ts";
import { Brand } from "../../kit/brand.tsx";
import { CopyField } from "../../kit/copy-field.tsx";
import { LanguageSwitch } from "../../kit/language-switch.tsx";
import { Loading } from "../../kit/lazy.tsx";
import { ROOT } from "../../navigation.ts";
import { NoticePage } from "../../pages/notice-page.tsx";
import { LinkStatus, LinkTrouble } from "../../room/link-status.tsx";
import { useRefusalToasts, useRoomClient } from "../../room/use-room-client.ts";
import type { RoomPageProps } from "../../room-page-props.ts";
import { Card } from "./card.tsx";
import { Health } from "./health.tsx";
import { Present } from "./present.tsx";
import { Settings } from "./settings.tsx";
import { VisitsChart } from "./visits-chart.tsx";

const REFRESH_MS = 3_000;

function useStatus({ code, link }: RoomClient, key: string): ExhibitStatus | undefined {
  const status = useSignal<ExhibitStatus | undefined>(undefined);
  // Waiting for the link keeps a wrong key from being tried again and again.
  const live = link.state.value.status === "live";
  useEffect(() => {
    if (!live) return;
    rememberHosted(code, key, "exhibit");
    const refresh = async (): Promise<void> => {
      if (document.hidden) return;
      // The link says when the server has gone.
      const fetched = request<ExhibitStatus>(ROOT, `api/rooms/${code}/status`, { key });
      status.value = await fetched.catch(() => status.peek());
    };
    void refresh();
    const refreshing = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(refreshing);
  }, [live]);
  return status.value;
}

function NoKey({ code }: { code: string }): VNode {
  return (
    <NoticePage code={code} title={keeperText().noKey}>
      <p>{keeperText().lostKey}</p>
    </NoticePage>
  );
}

function WallAddress({ url }: { url: string }): VNode {
  const text = keeperText().wall;
  return (
    <Card title={text.title}>
      <CopyField label={text.label} link={url} />
      <a href={url} target="_blank" rel="noreferrer">
        {text.open}
      </a>
    </Card>
  );
}

function Desk({ code, hostKey }: { code: string; hostKey: string }): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const client = useRoomClient(code, { seat: key, hostKey, watch: true, blocks: 0 });
  const status = useStatus(client, hostKey);
  useRefusalToasts(client);
  const state = client.link.state.value;
  if (state.status === "ended") {
    if (state.refusal?.reason === "host-only") return <NoKey code={code} />;
    return <NoticePage code={code} title={explain(state.refusal)} />;
  }
  return (
    <div class="keeper stack">
      <header class="row">
        <Brand />
        <LinkStatus client={client} />
        <LanguageSwitch compact />
      </header>
      <main class="stack">
        <LinkTrouble client={client} />
        {status ? (
          <>
            <Health client={client} status={status} />
            <div class="keeper-columns">
              <div class="stack">
                <VisitsChart visits={status.visits} />
                <Present client={client} />
              </div>
              <div class="stack">
                <Settings client={client} />
                <WallAddress url={status.displayUrl} />
              </div>
            </div>
          </>
        ) : (
          <Loading />
        )}
      </main>
    </div>
  );
}

/** An exhibit's host page. It takes no seat, so the wall's tour goes on while it is open. */
export function KeeperPage({ code, hostKey }: RoomPageProps): VNode {
  return hostKey ? <Desk code={code} hostKey={hostKey} /> : <NoKey code={code} />;
}
