import type { VNode } from "preact";
import type { ServerMessages } from "../../../shared/protocol/server-messages.ts";
import { createRoom } from "../../net/api.ts";
import { rememberHosted } from "../../net/hosted.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { Button } from "../kit/button.tsx";
import { lazy } from "../kit/lazy.tsx";
import { Problem } from "../kit/problem.tsx";
import { navigate, ROOT, route } from "../navigation.ts";
import { useRoomCreation } from "../pages/use-room-creation.ts";

const AdminKeyDialog = lazy(async () => (await import("../pages/admin-key-dialog.tsx")).AdminKeyDialog, {
  text: ["start"],
});

/** The console that pressed hears of the new room twice. Like the projector, it follows the first news. */
export function goToNextClass(last: string, { code, hostKey }: ServerMessages["moved"]): void {
  const here = route.peek();
  if (!hostKey || here.page !== "host" || here.code !== last) return;
  rememberHosted(code, hostKey, "classroom");
  navigate(`host/${code}`, { hostKey });
}

export function NewClass({ client: { code, hostKey } }: { client: RoomClient }): VNode {
  const text = consoleText().room;
  const { create, busy, problem, adminPrompt } = useRoomCreation();
  const start = async (adminKey?: string): Promise<void> =>
    goToNextClass(code, await createRoom(ROOT, { after: { code, hostKey } }, adminKey));
  return (
    <section class="stack tight">
      <h2>{text.nextPeriod}</h2>
      <p class="note">{text.newClassNote}</p>
      <div class="buttons">
        <Button icon="people" aria-busy={busy} onClick={() => create(start)}>
          {text.newClass}
        </Button>
      </div>
      <Problem text={problem} />
      {adminPrompt && <AdminKeyDialog {...adminPrompt} />}
    </section>
  );
}
