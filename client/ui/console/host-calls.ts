import type { Lesson } from "../../../shared/lesson/lesson.ts";
import type { Timeline } from "../../../shared/protocol/api.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { type Call, call } from "../../net/api.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { ROOT } from "../navigation.ts";

/** Long enough for the browser to have begun reading it. */
const BLOB_LIFE_MS = 60_000;

function hostCall({ code, hostKey }: RoomClient, path: string, init?: Call): Promise<Response> {
  return call(ROOT, `api/rooms/${code}${path}`, { ...init, key: hostKey });
}

export async function fetchTimeline(client: RoomClient): Promise<Timeline> {
  return (await hostCall(client, "/timeline")).json();
}

export async function fetchScene(client: RoomClient): Promise<Scenario> {
  return (await hostCall(client, "/scenario")).json();
}

export async function sendScenario(client: RoomClient, file: BodyInit): Promise<void> {
  await hostCall(client, "/scenario", { method: "PUT", body: file });
}

export async function fetchShippedLesson(client: RoomClient, name: string): Promise<Lesson> {
  return (await hostCall(client, `/lessons/${encodeURIComponent(name)}`)).json();
}

/** Starts it, and gives it back as the server read it. */
export async function sendLesson(client: RoomClient, file: BodyInit): Promise<Lesson> {
  const headers = { prefer: "return=representation" };
  return (await hostCall(client, "/lesson", { method: "PUT", body: file, headers })).json();
}

export async function deleteRoom(client: RoomClient): Promise<void> {
  await hostCall(client, "", { method: "DELETE" });
}

/** A plain link would need the key in its address, where logs and the browser's history keep it. */
export async function download(client: RoomClient, name: string): Promise<void> {
  // No time limit: a recording may be large, and a school's network slow.
  const response = await hostCall(client, `/${name}`, { signal: null });
  const named = /filename="?([^";]+)/.exec(response.headers.get("content-disposition") ?? "")?.[1];
  saveFile(named ?? name, await response.blob());
}

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), BLOB_LIFE_MS);
}
