import type { Catalogue, CreatedRoom, RoomDescription } from "../../shared/protocol/api.ts";
import { Refusal, type Refused } from "../../shared/protocol/refusals.ts";
import type { Mode } from "../../shared/protocol/state.ts";

const TIMEOUT_MS = 15_000;

/** `key` is the host's or the admin's. */
export type Call = Omit<RequestInit, "headers"> & { key?: string; headers?: Record<string, string> };

/** Rejects with a `Refusal` when the server said no, and with any other error when it did not answer. */
export async function call(root: URL, path: string, { key, headers, ...init }: Call = {}): Promise<Response> {
  const response = await fetch(new URL(path, root), {
    signal: AbortSignal.timeout?.(TIMEOUT_MS),
    headers: key ? { ...headers, authorization: `Bearer ${key}` } : headers,
    ...init,
  });
  if (response.ok) return response;
  const { reason, message }: Partial<Refused> = await response.json();
  throw reason && message ? new Refusal(reason, message) : new Error(`${path} answered ${response.status}`);
}

export async function request<T>(root: URL, path: string, init?: Call): Promise<T> {
  return (await call(root, path, init)).json();
}

export function fetchCatalogue(root: URL): Promise<Catalogue> {
  return request(root, "api/catalogue");
}

/** Also wakes a room that is asleep. */
export function describeRoom(root: URL, code: string): Promise<RoomDescription> {
  return request(root, `api/rooms/${encodeURIComponent(code)}`);
}

export function createRoom(
  root: URL,
  choice: { preset?: string; mode?: Mode } | { after: { code: string; hostKey?: string } },
  key?: string,
): Promise<CreatedRoom> {
  return request(root, "api/rooms", { method: "POST", body: JSON.stringify(choice), key });
}

export function openRecording(root: URL, file: File, key?: string): Promise<CreatedRoom> {
  // No time limit: the file may be large, and a school's network slow.
  return request(root, "api/recordings", { method: "POST", body: file, key, signal: null });
}

export function refusalIn(error: unknown): Refused | undefined {
  return error instanceof Refusal ? error.toJSON() : undefined;
}
