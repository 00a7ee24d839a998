import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Mode } from "../../../shared/protocol/state.ts";
import { forgetHosted, rememberHosted } from "../../net/hosted.ts";
import { newSeat } from "../../net/seats.ts";
import { consoleText } from "../../text/console.ts";
import { explain, t } from "../../text/language.ts";
import { addressOf } from "../navigation.ts";
import { Doorway } from "../pages/doorway.tsx";
import { useRefusalToasts, useSession } from "../room/use-session.ts";
import type { RoomPageProps } from "../room-page.tsx";
import { ConsoleScreen } from "./console-screen.tsx";

function KeyNeeded({ code }: { code: string }): VNode {
  const text = consoleText();
  return (
    <Doorway code={code} title={text.needsKey}>
      <p>{text.needsKeyBody}</p>
      <a href={addressOf(`join/${code}`)}>{text.joinInstead}</a>
    </Doorway>
  );
}

function Hosting({ code, hostKey, mode }: { code: string; hostKey: string; mode: Mode }): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const session = useSession(code, { seat: key, watch: true, hostKey });
  useRefusalToasts(session);
  const state = session.link.state.value;
  const refusal = state.status === "ended" ? state.refusal : undefined;
  const accepted = session.seat.value?.host;
  useEffect(() => {
    if (refusal?.reason === "room-deleted") forgetHosted(code);
    else if (accepted) rememberHosted(code, hostKey, mode);
  }, [accepted, refusal]);

  if (state.status !== "ended") return <ConsoleScreen session={session} classroom={mode === "classroom"} />;
  if (refusal?.reason === "host-only") return <KeyNeeded code={code} />;
  return (
    <Doorway code={code} title={explain(refusal)}>
      <a href={addressOf("")}>{t().common.home}</a>
    </Doorway>
  );
}

export function ConsolePage({ code, hostKey, description }: RoomPageProps): VNode {
  return hostKey ? (
    <Hosting code={code} hostKey={hostKey} mode={description.mode} />
  ) : (
    <KeyNeeded code={code} />
  );
}
