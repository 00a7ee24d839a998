import "./projector.css";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { newSeat } from "../../net/seats.ts";
import { classText } from "../../text/classroom.ts";
import { explain, t } from "../../text/core.ts";
import { ExperimentLayer } from "../experiment/experiment-layer.tsx";
import { Icon } from "../kit/icon.tsx";
import { QrCode } from "../kit/qr-code.tsx";
import { navigate } from "../navigation.ts";
import { NoticePage } from "../pages/notice-page.tsx";
import { FlockCanvas } from "../room/flock-canvas.tsx";
import { joinUrlOf } from "../room/join-address.ts";
import { LinkStatus, LinkTrouble } from "../room/link-status.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import { useRoomClient } from "../room/use-room-client.ts";
import type { RoomPageProps } from "../room-page-props.ts";
import { TunerLayer } from "../tuner/tuner-layer.tsx";
import { Plots } from "../why/plots.tsx";
import { Banner } from "./banner.tsx";
import { StepBody, StepHeading } from "./lesson-step.tsx";
import { VoteSpread } from "./vote-spread.tsx";

const PLOTS_SHOWN = 4;

function Invitation({ client, description }: { client: RoomClient; description: RoomDescription }): VNode {
  const url = joinUrlOf(description);
  const home = new URL("..", url);
  const { locked } = client.room.controls.value;
  return (
    <div class="projector-invitation" data-locked={locked}>
      <QrCode url={url} />
      <div>
        <p class="projector-scan">{locked ? classText().roomLocked : t().wall.scan}</p>
        <p class="code" translate={false}>
          {client.code}
        </p>
        <p class="projector-address" translate={false}>
          {t().wall.orVisit(home.host + home.pathname.slice(0, -1))}
        </p>
      </div>
      {description.localOnly && <p class="warning">{t().invite.localOnly}</p>}
    </div>
  );
}

function VoteHeading({ client: { room } }: { client: RoomClient }): VNode {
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

function Headcount({ client }: { client: RoomClient }): VNode {
  return <p class="note">{t().link.people(client.headcount.value)}</p>;
}

/** A classroom or an open room, for the whole room to see. */
export function ProjectorPage({ code, description }: RoomPageProps): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const client = useRoomClient(code, { seat: key, watch: true });
  useEffect(() => client.on("moved", (next) => navigate(`wall/${next.code}`)), [client]);
  const state = client.link.state.value;
  if (state.status === "ended") return <NoticePage code={code} title={explain(state.refusal)} />;

  const lesson = client.room.lesson.value;
  const { eyesUp, message } = client.room.controls.value;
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
        <ExperimentLayer client={client} />
        {lesson && !client.room.replaying.value && (
          <div class="projector-lesson" data-answered={Boolean(lesson.question?.revealed)}>
            <StepHeading lesson={lesson} />
            <StepBody client={client} lesson={lesson} />
          </div>
        )}
        <FlockCanvas client={client}>
          <Banner client={client} />
          <Scoreboard client={client} />
          <TunerLayer client={client} progress />
          <LinkTrouble client={client} />
        </FlockCanvas>
      </div>
      <div class="projector-side" data-lesson={Boolean(lesson)}>
        <Invitation client={client} description={client.description.value ?? description} />
        <div>
          <VoteHeading client={client} />
          <VoteSpread client={client} />
        </div>
        <div class="projector-plots">
          <Plots readings={client.readings} most={lesson ? PLOTS_SHOWN : PLOTS_SHOWN / 2} />
        </div>
        <div class="row apart">
          <LinkStatus client={client} />
          <Headcount client={client} />
        </div>
      </div>
    </main>
  );
}
