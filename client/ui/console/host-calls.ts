import type { Timeline } from "../../../shared/protocol/api.ts";
import { call } from "../../net/api.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { ROOT } from "../navigation.ts";

/** Long enough for the browser to have begun reading it. */
const BLOB_LIFE_MS = 60_000;

function hostCall({ code, hostKey }: RoomClient, path: string, init?: RequestInit): Promise<Response> {
  return call(ROOT, `api/rooms/${code}${path}`, { ...init, key: hostKey });
}

export async function fetchTimeline(client: RoomClient): Promise<Timeline> {
  return (await hostCall(client, "/timeline")).json();
}

export async function sendFile(client: RoomClient, kind: "scenario" | "lesson", file: File): Promise<void> {
  await hostCall(client, `/${kind}`, { method: "PUT", body: file });
}

export async function deleteRoom(client: RoomClient): Promise<void> {
  await hostCall(client, "", { method: "DELETE" });
}

/** A plain link would need the key in its address, where logs and the browser's history keep it. */
export async function download(client: RoomClient, name: string): Promise<void> {
  // No time limit: a recording may be large, and a school's network slow.
  const response = await hostCall(client, `/${name}`, { signal: null });
  const link = document.createElement("a");
  link.download = /filename="?([^";]+)/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? name;
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), BLOB_LIFE_MS);
}
