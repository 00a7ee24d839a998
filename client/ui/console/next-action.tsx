import "./next-action.css";
import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Timeline } from "../../../shared/protocol/api.ts";
import type { LessonView } from "../../../shared/protocol/lesson.ts";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { inLanguage } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { RoundClock, TurnClock } from "../classroom/round-clock.tsx";
import { Button } from "../kit/button.tsx";
import { Dialog } from "../kit/dialog.tsx";
import { Icon } from "../kit/icon.tsx";
import { openVote, roundSeconds } from "./voting.tsx";

function BigButton({ label, detail, onPress }: { label: string; detail?: string; onPress(): void }): VNode {
  return (
    // The second half of a double click would skip a step in front of the class.
    <Button tone="primary" size="large" onClick={(event) => event.detail < 2 && onPress()}>
      <span>
        {label} {detail && <small>{detail}</small>}
      </span>
      <Icon name="onward" />
    </Button>
  );
}

function nextInLesson({ pending, step, stepTitles }: LessonView): { label: string; detail?: string } {
  const { lesson: text, tools } = consoleText();
  const details = {
    answers: text.showAnswers,
    reveal: tools.reveal,
    explain: text.explain,
    start: text.letFly,
  };
  if (pending) return { label: text.next, detail: details[pending] };
  const title = stepTitles[step + 1];
  return title ? { label: text.next, detail: inLanguage(title) } : { label: text.finish };
}

function InLesson({ client, lesson }: { client: RoomClient; lesson: LessonView }): VNode {
  const text = consoleText().lesson;
  const { step, pending, question, round } = lesson;
  const warned = useSignal(false);
  const warn = (shown: boolean) => (): void => {
    warned.value = shown;
  };
  const next = (): void => client.send("host:next", { seen: { step, pending } });
  const unanswered = pending === "answers" && question?.answered === 0;
  const again = (event: MouseEvent): void => {
    if (event.detail < 2) client.send("host:again", undefined);
  };
  return (
    <>
      <div class="round-controls">
        <RoundClock client={client} />
        <TurnClock client={client} />
        {round && (
          <Button size="small" icon="reset" title={text.againNote} onClick={again}>
            {text.again}
          </Button>
        )}
      </div>
      <BigButton {...nextInLesson(lesson)} onPress={unanswered ? warn(true) : next} />
      {warned.value && unanswered && (
        <Dialog title={text.noAnswers} onClose={warn(false)}>
          <p>{text.noAnswersBody}</p>
          <div class="buttons">
            <Button onClick={next}>{text.closeAnyway}</Button>
            <Button tone="primary" onClick={warn(false)}>
              {text.keepOpen}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

function justBranched({ marks, end }: Timeline): boolean {
  const branch = marks.filter(({ kind }) => kind !== "weights").at(-1);
  return branch?.kind === "branch" && end - branch.position < FRAMES_PER_SECOND;
}

function AfterBranch({ client }: { client: RoomClient }): VNode {
  const text = consoleText().timeline;
  const { voting, controls } = client.room;
  return (
    <>
      <p role="status">{text.branched}</p>
      <div class="buttons">
        {!(voting.value === "live" && controls.value.allow.vote) && (
          <Button size="small" onClick={() => openVote(client, { voting: "live" })}>
            {text.voteLive}
          </Button>
        )}
        <Button
          size="small"
          onClick={() => openVote(client, { voting: "sealed", seconds: roundSeconds.value })}
        >
          {text.voteSealed}
        </Button>
      </div>
      <BigButton label={text.flyOn} onPress={() => client.send("host:resume", undefined)} />
    </>
  );
}

function InReplay({ client }: { client: RoomClient }): VNode {
  const text = consoleText().timeline;
  const branch = (): void => client.send("host:branch", { position: client.room.replay.peek().position });
  return (
    <>
      <p role="status">{text.replaying}</p>
      <div class="buttons">
        <Button onClick={branch}>{text.branch}</Button>
        <Button tone="primary" onClick={() => client.send("host:live", undefined)}>
          {text.live}
        </Button>
      </div>
    </>
  );
}

function actionFor(client: RoomClient, timeline: Timeline): VNode | undefined {
  const { room } = client;
  const lesson = room.lesson.value;
  const inRound = room.inRound.value;
  if (room.replaying.value) return <InReplay client={client} />;
  if (!inRound && room.paused.value && justBranched(timeline)) return <AfterBranch client={client} />;
  if (lesson) return <InLesson key={lesson.step} client={client} lesson={lesson} />;
  if (!inRound) return undefined;
  return (
    <BigButton label={consoleText().tools.reveal} onPress={() => client.send("host:reveal", undefined)} />
  );
}

interface NextActionProps {
  client: RoomClient;
  timeline: ReadonlySignal<Timeline>;
}

/** The one thing to do next, in the same corner whichever tab is open. */
export function NextAction({ client, timeline }: NextActionProps): VNode {
  return <div class="next-action">{actionFor(client, timeline.value)}</div>;
}
