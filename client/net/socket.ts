import { Client, type Room, type SchemaSerializer } from "@colyseus/sdk";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import { parseJoinError, Refusal, type Refused } from "../../shared/protocol/refusals.ts";
import type { ServerMessages } from "../../shared/protocol/server-messages.ts";
import type { Socket, SocketEvents } from "./link.ts";
import type { LiveState } from "./room-mirror.ts";

export interface RoomListener {
  messages: { [Type in keyof ServerMessages]: (payload: ServerMessages[Type]) => void };
  /** `changed` holds the objects that a patch touched, and is absent for the first, whole state. */
  state(state: LiveState, changed?: ReadonlySet<unknown>): void;
}

/** The SDK keeps a socket to itself until the join is confirmed, so only a subclass can close it sooner. */
function clientUntil(abandoned: AbortSignal, root: URL, fetchFn: typeof fetch): Client {
  return new (class extends Client {
    protected override createRoom<T>(name: string): Room<unknown, T> {
      if (abandoned.aborted) throw new Error("The attempt was abandoned.");
      const room = super.createRoom<T>(name);
      abandoned.addEventListener("abort", () => room.connection?.close());
      return room;
    }
  })(root.href, { fetchFn });
}

/** An attempt that got through late would take the seat from the one that replaced it, so each step can be stopped. */
async function join(root: URL, code: string, options: JoinOptions, events: SocketEvents): Promise<Room> {
  const fetchFn: typeof fetch = async (url, init) => {
    const response = await fetch(url, { ...init, signal: events.abandoned });
    if (response.ok) events.reserved();
    return response;
  };
  try {
    return await clientUntil(events.abandoned, root, fetchFn).joinById(code, options);
  } catch (error) {
    const refused = parseJoinError((error as Error).message ?? "");
    throw refused ? new Refusal(refused.reason, refused.message) : error;
  }
}

/** One visit to a room over Colyseus. Coming back after a drop is the `Link`'s business. */
export async function openSocket(
  root: URL,
  code: string,
  options: JoinOptions,
  events: SocketEvents,
  listener: RoomListener,
): Promise<Socket> {
  const room = await join(root, code, options, events);
  room.reconnection.enabled = false;

  let lastRefusal: Refused | undefined;
  room.onMessage("*", (type, payload) => {
    if (events.abandoned.aborted) return;
    events.heard();
    if (type === "refused") lastRefusal = payload;
    listener.messages[type as keyof ServerMessages]?.(payload as never);
  });
  room.onLeave((closeCode) => events.closed(closeCode, lastRefusal));

  let changed: Set<unknown> | undefined;
  (room.serializer as SchemaSerializer).decoder.triggerChanges = (changes) => {
    for (const { ref } of changes) changed?.add(ref);
  };
  room.onStateChange((state) => {
    if (!events.abandoned.aborted) listener.state(state, changed);
    changed = new Set();
  });

  return {
    send: (type, payload) => room.send(type, payload),
    // Not a consented leave: the seat should wait for its owner.
    close: () => room.connection.close(),
  };
}
