import "./projector.css";
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { newSeat } from "../../net/seats.ts";
import { classText } from "../../text/classroom.ts";
import { explain, t } from "../../text/core.ts";
import { ExperimentLayer } from "../experiment/experiment-layer.tsx";
import { Icon } from "../kit/icon.tsx";
import { navigate } from "../navigation.ts";
import { NoticePage } from "../pages/notice-page.tsx";
import { FlockCanvas } from "../room/flock-canvas.tsx";
import { LinkStatus, LinkTrouble } from "../room/link-status.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import { useRoomClient } from "../room/use-room-client.ts";
import type { RoomPageProps } from "../room-page-props.ts";
import { TunerLayer } from "../tuner/tuner-layer.tsx";
import { KEY_PLOTS, Plots } from "../why/plots.tsx";
import { Banner } from "./banner.tsx";
import { Invitation, ShortInvitation } from "./projector-invitation.tsx";
import { layoutOf, MOST_PLOTS } from "./projector-layout.ts";
import { ChartPanel, ResultsPanel, StepPanel, VotesPanel } from "./projector-panels.tsx";

function Headcount({ client }: { client: RoomClient }): VNode {
  return <p class="note">{t().link.people(client.headcount.value)}</p>;
}

/** A classroom or an open room, for the whole room to see. */
export function ProjectorPage({ code, description }: RoomPageProps): VNode {
  const { key } = useMemo(() => newSeat(code), [code]);
  const client = useRoomClient(code, { seat: key, watch: true });
  useEffect(() => client.on("moved", (next) => navigate(`wall/${next.code}`)), [client]);
  const experimenting = useComputed(() => Boolean(client.room.experiment.value?.shown)).value;
  const hasVotes = useComputed(() => client.room.voters.value > 0).value;
  const state = client.link.state.value;
  if (state.status === "ended") return <NoticePage code={code} title={explain(state.refusal)} />;

  const { room } = client;
  const lesson = room.lesson.value;
  const interrupted = room.replaying.value || experimenting;
  const { eyesUp, message, allow } = room.controls.value;
  const { focus, votes, plots, rows } = layoutOf({
    lesson,
    results: room.results.value,
    paused: room.paused.value,
    interrupted,
    voting: allow.vote && (room.voting.value !== "locked" || hasVotes),
  });
  const invitation = { client, description: client.description.value ?? description };
  return (
    <main class="projector" data-lesson={Boolean(lesson)} data-focus={focus}>
      <h1 class="unseen">{t().join.room(code)}</h1>
      {eyesUp && (
        <p class="projector-eyes" role="status">
          <Icon name="look" />
          <bdi>{message || classText().eyesUp}</bdi>
        </p>
      )}
      {lesson && !interrupted && (
        <StepPanel key={`${lesson.step} ${focus}`} client={client} lesson={lesson} />
      )}
      <div class="projector-body">
        <div class="projector-stage">
          <ExperimentLayer client={client} />
          <FlockCanvas client={client}>
            <Banner client={client} />
            <Scoreboard client={client} />
            <TunerLayer client={client} progress />
            <LinkTrouble client={client} />
          </FlockCanvas>
        </div>
        <div class="projector-side">
          {!lesson && <Invitation {...invitation} />}
          {votes && <VotesPanel client={client} />}
          <Plots readings={client.readings} only={plots ?? KEY_PLOTS} most={lesson ? MOST_PLOTS : 1} />
          {focus !== "results" && rows.length > 0 && <ChartPanel key={lesson?.table} rows={rows} />}
        </div>
        {focus === "results" && <ResultsPanel key={lesson?.table} rows={rows} />}
      </div>
      <div class="projector-foot">
        <LinkStatus client={client} />
        {lesson && <ShortInvitation {...invitation} />}
        <Headcount client={client} />
      </div>
    </main>
  );
}
