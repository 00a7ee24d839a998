import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { ClientMessages } from "../../../shared/protocol/client-messages.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, formatClock } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { VoteSpread } from "../classroom/vote-spread.tsx";
import { Button } from "../kit/button.tsx";
import { SelectField } from "../kit/field.tsx";
import { choicesOf, Segmented } from "../kit/segmented.tsx";

const ROUND_LENGTHS = [15, 30, 60, 120, 300];

export const roundSeconds = signal(60);

/** Also allows the tool, which a lesson's step may have taken away. */
export function openVote(client: RoomClient, voting: ClientMessages["host:voting"]): void {
  client.send("host:controls", { allow: { vote: true } });
  client.send("host:voting", voting);
}

export function Voting({ client }: { client: RoomClient }): VNode {
  const { room } = client;
  const text = consoleText().tools;
  const set = (voting: "live" | "locked"): void =>
    voting === "live" ? openVote(client, { voting }) : client.send("host:voting", { voting });
  return (
    <fieldset class="stack tight" disabled={room.replaying.value}>
      {room.inRound.value ? (
        <div class="row apart">
          <h2>{classText().round}</h2>
          <Button size="small" onClick={() => set("locked")}>
            {text.discard}
          </Button>
        </div>
      ) : (
        <>
          <Segmented
            label={text.voting}
            choices={choicesOf(text.votings)}
            value={room.voting.value}
            onChange={set}
          />
          <div class="field-row">
            <SelectField
              label={text.roundLength}
              choices={ROUND_LENGTHS.map((seconds) => ({
                value: String(seconds),
                label: formatClock(seconds),
              }))}
              value={String(roundSeconds.value)}
              onChange={(seconds) => {
                roundSeconds.value = Number(seconds);
              }}
            />
            <Button onClick={() => openVote(client, { voting: "sealed", seconds: roundSeconds.value })}>
              {text.startRound}
            </Button>
          </div>
        </>
      )}
      <p class="note">{text.roundNote}</p>
      <VoteSpread client={client} />
    </fieldset>
  );
}
