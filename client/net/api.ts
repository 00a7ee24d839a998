import type { Catalogue, CreatedRoom, RoomDescription } from "../../shared/protocol/api.ts";
import { Refusal, type Refused } from "../../shared/protocol/refusals.ts";

const TIMEOUT_MS = 15_000;

/** Rejects with a `Refusal` when the server said no, and with any other error when it did not answer. */
async function request<T>(root: URL, path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(new URL(path, root), { ...init, signal: AbortSignal.timeout?.(TIMEOUT_MS) });
  const body: unknown = await response.json();
  if (response.ok) return body as T;
  const { reason, message } = body as Partial<Refused>;
  throw reason && message ? new Refusal(reason, message) : new Error(`${path} answered ${response.status}`);
}

export function fetchCatalogue(root: URL): Promise<Catalogue> {
  return request(root, "api/catalogue");
}

/** Also wakes a room that is asleep. */
export function describeRoom(root: URL, code: string): Promise<RoomDescription> {
  return request(root, `api/rooms/${encodeURIComponent(code)}`);
}

export function createRoom(root: URL, body: { preset?: string }): Promise<CreatedRoom> {
  return request(root, "api/rooms", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
}

export function refusalIn(error: unknown): Refused | undefined {
  return error instanceof Refusal ? error.toJSON() : undefined;
}
