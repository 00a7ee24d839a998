import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Mode } from "../../../shared/protocol/state.ts";
import { forgetHosted, rememberHosted } from "../../net/hosted.ts";
import { newSeat } from "../../net/seats.ts";
import { consoleText } from "../../text/console.ts";
import { explain, t } from "../../text/core.ts";
import { addressOf } from "../navigation.ts";
import { NoticePage } from "../pages/notice-page.tsx";
import { useRoomClient } from "../room/use-room-client.ts";
import type { RoomPageProps } from "../room-page-props.ts";
import { ConsoleScreen } from "./console-screen.tsx";
import { goToNextClass } from "./new-class.tsx";
import { useRefusalNotes } from "./use-refusal-notes.ts";

function KeyNeeded({ code }: { code: string }): VNode {
  const text = consoleText();
  return (
    <NoticePage code={code} title={text.needsKey}>
      <p>{text.needsKeyBody}</p>
      <a href={addressOf(`join/${code}`)}>{text.joinInstead}</a>
    </NoticePage>
  );
}

function Hosting({ code, hostKey, mode }: { code: string; hostKey: string; mode: Mode }): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const client = useRoomClient(code, { seat: key, watch: true, hostKey });
  useRefusalNotes(client);
  const state = client.link.state.value;
  const refusal = state.status === "ended" ? state.refusal : undefined;
  const accepted = client.seat.value?.host;
  const lesson = useComputed(() => client.room.lesson.value?.title.en).value;
  useEffect(() => {
    if (refusal?.reason === "room-deleted") forgetHosted(code);
    else if (accepted) rememberHosted(code, hostKey, mode, client.room.lesson.peek()?.title);
  }, [accepted, refusal, lesson]);
  useEffect(() => client.on("moved", (next) => goToNextClass(code, next)), [client]);

  if (state.status !== "ended") return <ConsoleScreen client={client} classroom={mode === "classroom"} />;
  if (refusal?.reason === "host-only") return <KeyNeeded code={code} />;
  return (
    <NoticePage code={code} title={explain(refusal)}>
      <a href={addressOf("")}>{t().common.home}</a>
    </NoticePage>
  );
}

export function ConsolePage({ code, hostKey, description }: RoomPageProps): VNode {
  return hostKey ? (
    <Hosting code={code} hostKey={hostKey} mode={description.mode} />
  ) : (
    <KeyNeeded code={code} />
  );
}
