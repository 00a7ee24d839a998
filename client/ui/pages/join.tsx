import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RefusalReason, Refused } from "../../../shared/protocol/refusals.ts";
import { findSeat, forgetSeat, holdSeat, newSeat, type Seat } from "../../net/seats.ts";
import { explain, t } from "../../text/core.ts";
import { Button } from "../kit/button.tsx";
import { preloadView } from "../room/flock-canvas.tsx";
import { PlayScreen } from "../room/play-screen.tsx";
import { useRoomClient } from "../room/use-room-client.ts";
import type { RoomPageProps } from "../room-page-props.ts";
import { NameForm } from "./name-form.tsx";
import { CodeEntryPage, NoticePage } from "./notice-page.tsx";

type Step =
  | { at: "name"; rejected?: { name?: string; refusal: Refused } }
  | { at: "choice"; seat: Seat; refusal?: Refused }
  | { at: "room"; seat: Seat }
  | { at: "ended"; seat: Seat; refusal?: Refused };

/** Trying again cannot help with these. */
const FINAL: readonly RefusalReason[] = ["no-such-room", "room-deleted", "class-ended", "removed"];

function firstStep(code: string, hostKey?: string): Step {
  const found = findSeat(code);
  if (!found) return hostKey ? { at: "room", seat: newSeat(code, { hostKey }) } : { at: "name" };
  const seat = { ...found.seat, hostKey: hostKey ?? found.seat.hostKey };
  return { at: found.ownedByTab || hostKey ? "room" : "choice", seat };
}

function stepAfter(seat: Seat, refusal?: Refused): Step {
  switch (refusal?.reason) {
    case "seat-taken-over":
      return { at: "choice", seat, refusal };
    case "invalid-name":
      forgetSeat(seat);
      return { at: "name", rejected: { name: seat.name, refusal } };
    case "host-only":
      return { at: "ended", seat: { ...seat, hostKey: undefined }, refusal };
    default:
      return { at: "ended", seat, refusal };
  }
}

function Seated({ seat, onEnd }: { seat: Seat; onEnd(refusal?: Refused): void }): VNode {
  const client = useRoomClient(seat.code, { seat: seat.key, name: seat.name, hostKey: seat.hostKey });
  // Before the server answers, so that a reload in mid-join does not make a second seat.
  useMemo(() => holdSeat(seat), [seat]);
  useSignalEffect(() => {
    const state = client.link.state.value;
    if (state.status === "ended") onEnd(state.refusal);
  });
  return <PlayScreen client={client} />;
}

function Ending({ code, refusal, onRetry }: { code: string; refusal?: Refused; onRetry(): void }): VNode {
  const text = t().join;
  const advice = refusal && text.advice[refusal.reason];
  if (refusal && FINAL.includes(refusal.reason)) {
    return (
      <CodeEntryPage code={code} title={explain(refusal)}>
        {advice && <p>{advice}</p>}
      </CodeEntryPage>
    );
  }
  return (
    <NoticePage code={code} title={advice ? explain(refusal) : text.ended}>
      {refusal && <p role="alert">{advice ?? explain(refusal)}</p>}
      <Button tone="primary" onClick={onRetry}>
        {text.tryAgain}
      </Button>
    </NoticePage>
  );
}

export function JoinPage({ code, description, hostKey }: RoomPageProps): VNode {
  const step = useSignal(useMemo(() => firstStep(code, hostKey), []));
  useEffect(preloadView, []);
  const go = (next: Step): void => {
    step.value = next;
  };
  const now = step.value;
  const text = t().join;

  switch (now.at) {
    case "name": {
      const join = (name?: string): void => {
        // A double tap submits twice before the form has gone.
        if (step.peek().at === "name") go({ at: "room", seat: newSeat(code, { name }) });
      };
      return <NameForm room={description} rejected={now.rejected} onJoin={join} />;
    }
    case "room":
      return <Seated seat={now.seat} onEnd={(refusal) => go(stepAfter(now.seat, refusal))} />;
    case "choice":
      return (
        <NoticePage code={code} title={now.refusal ? explain(now.refusal) : text.seatedTitle}>
          <p>{text.seatedBody}</p>
          <Button tone="primary" onClick={() => go({ at: "room", seat: now.seat })}>
            {text.takeOver(now.seat.name)}
          </Button>
          <Button onClick={() => go({ at: "name" })}>{text.asNew}</Button>
        </NoticePage>
      );
    case "ended":
      return <Ending code={code} refusal={now.refusal} onRetry={() => go({ at: "room", seat: now.seat })} />;
  }
}
