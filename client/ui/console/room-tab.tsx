import "./room-tab.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { SHEETS } from "../../../shared/protocol/api.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { findSeat, holdSeat, newSeat } from "../../net/seats.ts";
import { consoleText } from "../../text/console.ts";
import { language } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import { CopyField } from "../kit/copy-field.tsx";
import { DialogButton } from "../kit/dialog.tsx";
import { Problem } from "../kit/problem.tsx";
import { QrCode } from "../kit/qr-code.tsx";
import { useTask } from "../kit/use-task.ts";
import { navigate } from "../navigation.ts";
import { joinUrlOf } from "../room/join-address.ts";
import { deleteRoom, download } from "./host-calls.ts";
import { NewClass } from "./new-class.tsx";

function Downloads({ client }: { client: RoomClient }): VNode {
  const text = consoleText().room;
  const { run, busy, problem } = useTask();
  const file = (name: string, label: string): VNode => (
    <Button key={name} icon="download" disabled={busy} onClick={() => run(() => download(client, name))}>
      {label}
    </Button>
  );
  const inLanguage = `?lang=${language.value}`;
  return (
    <section class="stack tight">
      <h2>{text.downloads}</h2>
      <div class="downloads">
        <Button icon="why" onClick={() => navigate(`report/${client.code}`, { hostKey: client.hostKey })}>
          {text.report}
        </Button>
        {file(`workbook.xlsx${inLanguage}`, text.workbook)}
      </div>
      <p class="note">{text.separately}</p>
      <div class="downloads">
        {SHEETS.map((sheet) => file(`${sheet}.csv${inLanguage}`, text.sheets[sheet]))}
        {file("recording", text.recording)}
      </div>
      <Problem text={problem} />
    </section>
  );
}

/** The key is drawn only after a second press, as this screen may be mirrored to the class. */
function CoHostLink({ client: { description, code, hostKey } }: { client: RoomClient }): VNode {
  const text = consoleText().room;
  const shown = useSignal(false);
  if (!shown.value || !description.value) {
    const show = (): void => {
      shown.value = true;
    };
    return (
      <>
        <p>{text.coHostWarning}</p>
        <Button tone="primary" onClick={show}>
          {text.coHostShow}
        </Button>
      </>
    );
  }
  const link = new URL(`../host/${code}#${hostKey}`, joinUrlOf(description.value)).href;
  return (
    <div class="stack co-host">
      <QrCode url={link} />
      <CopyField label={text.coHostLink} link={link} />
    </div>
  );
}

function Deletion({ client, close }: { client: RoomClient; close(): void }): VNode {
  const { room: text, cancel } = consoleText();
  const { run, busy, problem } = useTask();
  return (
    <>
      <p>{text.deleteBody}</p>
      <div class="buttons">
        <Button onClick={close}>{cancel}</Button>
        <Button tone="danger" aria-busy={busy} onClick={() => run(() => deleteRoom(client))}>
          {text.deleteForGood}
        </Button>
      </div>
      <Problem text={problem} />
    </>
  );
}

export function RoomTab({ client }: { client: RoomClient }): VNode {
  const { code, hostKey, room } = client;
  const text = consoleText().room;
  const joinIn = (): void => {
    const seat = findSeat(code)?.seat;
    navigate(`join/${code}`);
    holdSeat(seat?.hostKey ? seat : newSeat(code, { hostKey }));
  };
  return (
    <div class="stack">
      {room.mode.value === "classroom" && <Downloads client={client} />}
      {room.mode.value === "classroom" && <NewClass client={client} />}
      <section class="stack tight">
        <h2>{text.hosts}</h2>
        <div class="buttons">
          <DialogButton title={text.coHost} button={{ icon: "plus" }}>
            {() => <CoHostLink client={client} />}
          </DialogButton>
          <Button icon="lead" onClick={joinIn}>
            {text.joinIn}
          </Button>
        </div>
      </section>
      <section>
        <DialogButton title={text.delete} button={{ tone: "danger" }}>
          {(close) => <Deletion client={client} close={close} />}
        </DialogButton>
      </section>
    </div>
  );
}
