import "./home.css";
import type { VNode } from "preact";
import type { CreatedRoom } from "../../../shared/protocol/api.ts";
import type { Mode } from "../../../shared/protocol/state.ts";
import { createRoom, openRecording } from "../../net/api.ts";
import { rememberHosted } from "../../net/hosted.ts";
import { holdSeat, newSeat } from "../../net/seats.ts";
import { startText } from "../../text/start.ts";
import { Button } from "../kit/button.tsx";
import { Dialog } from "../kit/dialog.tsx";
import { FileButton } from "../kit/file-button.tsx";
import { Icon } from "../kit/icon.tsx";
import { navigate, ROOT } from "../navigation.ts";
import { AdminKeyDialog } from "./admin-key-dialog.tsx";
import { CodeForm } from "./code-form.tsx";
import { HostedRooms } from "./hosted-rooms.tsx";
import { LandingLayout } from "./landing-layout.tsx";
import { PresetGallery } from "./preset-gallery.tsx";
import { useRoomCreation } from "./use-room-creation.ts";

interface Wish {
  mode: Mode;
  preset?: string;
  recording?: File;
}

function enter({ code, hostKey }: CreatedRoom, mode: Mode): void {
  rememberHosted(code, hostKey, mode);
  if (mode !== "open") {
    navigate(`host/${code}`, { hostKey });
    return;
  }
  navigate(`join/${code}`);
  holdSeat(newSeat(code, { hostKey }));
}

export function HomePage(): VNode {
  const { create, busy, problem, dismiss, adminPrompt } = useRoomCreation();
  const text = startText();

  const start = ({ recording, ...choice }: Wish): Promise<void> =>
    create(async (adminKey) => {
      const room = recording ? openRecording(ROOT, recording, adminKey) : createRoom(ROOT, choice, adminKey);
      enter(await room, choice.mode);
    }, recording);

  return (
    <LandingLayout tall>
      <div class="hero">
        <h1>{text.headline}</h1>
        <p class="hero-lede">{text.lede}</p>
        <div class="hero-start">
          <div class="buttons">
            <Button tone="primary" size="large" aria-busy={busy} onClick={() => start({ mode: "open" })}>
              <Icon name="lead" />
              {text.start}
            </Button>
            <Button tone="primary" size="large" aria-busy={busy} onClick={() => start({ mode: "classroom" })}>
              <Icon name="lesson" />
              {text.startClass}
            </Button>
          </div>
          <div class="row">
            <p role="status">{busy ? text.starting : text.noAccount}</p>
            <FileButton
              tone="quiet"
              size="small"
              onFile={(recording) => start({ mode: "classroom", recording })}
            >
              {text.openRecording}
            </FileButton>
          </div>
        </div>
        <CodeForm />
        <HostedRooms />
      </div>
      <PresetGallery onChoose={(preset) => start({ mode: "open", preset })} />
      {adminPrompt && <AdminKeyDialog {...adminPrompt} />}
      {problem && (
        <Dialog title={text.failed} onClose={dismiss}>
          <p>{problem}</p>
        </Dialog>
      )}
    </LandingLayout>
  );
}
