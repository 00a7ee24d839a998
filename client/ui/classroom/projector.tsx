import "./projector.css";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import { newSeat } from "../../net/seats.ts";
import type { Session } from "../../net/session.ts";
import { classText } from "../../text/classroom.ts";
import { explain, t } from "../../text/language.ts";
import { Icon } from "../kit/icon.tsx";
import { QrCode } from "../kit/qr-code.tsx";
import { Doorway } from "../pages/doorway.tsx";
import { joinUrlOf } from "../room/join-address.ts";
import { LinkStatus, LinkTrouble } from "../room/link-status.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import { Sky } from "../room/sky.tsx";
import { useSession } from "../room/use-session.ts";
import type { RoomPageProps } from "../room-page.tsx";
import { TunerLayer } from "../tuner/tuner-layer.tsx";
import { Plots } from "../why/plots.tsx";
import { Banner } from "./banner.tsx";
import { StepBody, StepHeading } from "./lesson-step.tsx";
import { VoteSpread } from "./vote-spread.tsx";

const PLOTS_SHOWN = 4;

function Invitation({ session, description }: { session: Session; description: RoomDescription }): VNode {
  const url = joinUrlOf(description);
  const home = new URL("..", url);
  const { locked } = session.room.controls.value;
  return (
    <div class="projector-invitation" data-locked={locked}>
      <QrCode url={url} />
      <div>
        <p class="projector-scan">{locked ? classText().roomLocked : t().wall.scan}</p>
        <p class="code">{session.code}</p>
        <p class="projector-address">{t().wall.orVisit(home.host + home.pathname.slice(0, -1))}</p>
      </div>
      {description.localOnly && <p class="warning">{t().invite.localOnly}</p>}
    </div>
  );
}

function VoteHeading({ session: { room } }: { session: Session }): VNode {
  const text = classText();
  return (
    <div class="row apart">
      <h2>{text.votes}</h2>
      <p class="note">
        {text.voters(room.voters.value)}
        {room.voting.value === "locked" && ` · ${text.votingLocked}`}
      </p>
    </div>
  );
}

function Headcount({ session }: { session: Session }): VNode {
  return <p class="note">{t().link.people(session.headcount.value)}</p>;
}

/** A classroom or an open room, for the whole room to see. */
export function ProjectorPage({ code, description }: RoomPageProps): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const session = useSession(code, { seat: key, watch: true });
  const state = session.link.state.value;
  if (state.status === "ended") return <Doorway code={code} title={explain(state.refusal)} />;

  const lesson = session.room.lesson.value;
  const { eyesUp, message } = session.room.controls.value;
  return (
    <main class="projector">
      <h1 class="unseen">{t().join.room(code)}</h1>
      <div class="projector-stage">
        {eyesUp && (
          <p class="projector-eyes" role="status">
            <Icon name="look" />
            <bdi>{message || classText().eyesUp}</bdi>
          </p>
        )}
        {lesson && !session.room.replaying.value && (
          <div class="projector-lesson">
            <StepHeading lesson={lesson} />
            <StepBody session={session} lesson={lesson} />
          </div>
        )}
        <Sky session={session}>
          <Scoreboard session={session} />
          <Banner session={session} />
          <TunerLayer session={session} progress />
          <LinkTrouble session={session} />
        </Sky>
      </div>
      <div class="projector-side" data-lesson={Boolean(lesson)}>
        <Invitation session={session} description={session.description.value ?? description} />
        <div>
          <VoteHeading session={session} />
          <VoteSpread session={session} />
        </div>
        <div class="projector-plots">
          <Plots readings={session.readings} most={lesson ? PLOTS_SHOWN : PLOTS_SHOWN / 2} />
        </div>
        <div class="row apart">
          <LinkStatus session={session} />
          <Headcount session={session} />
        </div>
      </div>
    </main>
  );
}
