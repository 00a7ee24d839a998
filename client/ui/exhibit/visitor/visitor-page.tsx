import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Refused } from "../../../../shared/protocol/refusals.ts";
import { findSeat, holdSeat, newSeat } from "../../../net/seats.ts";
import { explain, t } from "../../../text/core.ts";
import { visitorText } from "../../../text/visitor.ts";
import { Button } from "../../kit/button.tsx";
import { NoticePage } from "../../pages/notice-page.tsx";
import { useRoomClient } from "../../room/use-room-client.ts";
import type { RoomPageProps } from "../../room-page-props.ts";
import { Controller } from "./controller.tsx";

function Seated({ code, onEnd }: { code: string; onEnd(refusal?: Refused): void }): VNode {
  // Every scan opens a new tab, which takes over this phone's seat without asking.
  const { key } = useMemo(() => {
    const seat = findSeat(code)?.seat ?? newSeat(code);
    holdSeat(seat);
    return seat;
  }, [code]);
  const token = new URLSearchParams(location.search).get("t") ?? undefined;
  const client = useRoomClient(code, { seat: key, token, blocks: 0 });
  useSignalEffect(() => {
    const state = client.link.state.value;
    if (state.status === "ended") onEnd(state.refusal);
  });
  return <Controller client={client} />;
}

function Farewell({ refusal, onReturn }: { refusal?: Refused; onReturn(): void }): VNode {
  const text = visitorText();
  const reason = refusal?.reason;
  const other = { title: t().join.ended, body: explain(refusal) };
  const { title, body } = reason === "stale-token" ? text.stale : reason === "idle" ? text.released : other;
  return (
    <NoticePage title={title}>
      <p role="alert">{body}</p>
      {reason !== "stale-token" && reason !== "removed" && (
        <Button tone="primary" size="large" onClick={onReturn}>
          {text.again}
        </Button>
      )}
    </NoticePage>
  );
}

/** An exhibit's join page. It takes a seat as it opens, so the first tap is already a choice of role. */
export function VisitorPage({ code }: RoomPageProps): VNode {
  const ended = useSignal<{ refusal?: Refused } | undefined>(undefined);
  const end = (refusal?: Refused): void => {
    ended.value = { refusal };
  };
  const comeBack = (): void => {
    ended.value = undefined;
  };
  return ended.value ? <Farewell {...ended.value} onReturn={comeBack} /> : <Seated code={code} onEnd={end} />;
}
