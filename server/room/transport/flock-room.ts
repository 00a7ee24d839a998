import { type Client, CloseCode, Protocol, Room, ServerError } from "@colyseus/core";
import type { JoinOptions } from "../../../shared/protocol/join.ts";
import { joinErrorText, REFUSAL_STATUS, Refusal, type Refused } from "../../../shared/protocol/refusals.ts";
import { claimRoom } from "../../store/rooms.ts";
import { refusalOf } from "../core/refusal-of.ts";
import type { Services } from "../core/services.ts";
import { RoomState } from "../core/state.ts";
import { ROOM_CALLS, type RoomCall } from "../session/room-calls.ts";
import { Session } from "../session/session.ts";
import type { Connection } from "../stream/connections.ts";
import { FixedRateLoop } from "./fixed-rate-loop.ts";
import { LoadMonitor } from "./load-monitor.ts";
import { Outbox } from "./outbox.ts";
import { SocketPeer } from "./socket-peer.ts";

/** A room that nobody has been in for this long goes to sleep in the store. */
export const IDLE_MS = 60_000;
/** A room that must close keeps trying this long to store its last changes. */
export const LAST_SAVE_MS = 10_000;
/** Colyseus's 15 s would run out under a phone whose link is still busy with the page. */
const RESERVATION_SECONDS = 60;

export interface Reply {
  value?: unknown;
  refused?: Refused;
}

/** Joins Colyseus's sockets and matchmaking to a `Session`. */
export abstract class FlockRoom extends Room<{ state: RoomState }> {
  override state = new RoomState();
  override autoDispose = false;
  override seatReservationTimeout = RESERVATION_SECONDS;
  /** Absent until the room has opened. */
  session?: Session;
  protected abstract readonly services: Services;
  private readonly joined = new Map<Client, { peer: SocketPeer; connection: Connection }>();
  private readonly outbox = new Outbox();
  private loop?: FixedRateLoop;
  private opening?: Promise<Session>;
  private closing?: Promise<void>;
  private wantedAt = 0;

  // Two nodes may both get this far with one code. Colyseus keeps one of the two rooms, and only that one
  // is ever called, so the store is left alone until then.
  override onCreate({ code }: { code: string }): void {
    this.roomId = code;
    // The session sends patches itself. The idle timestep keeps Colyseus from running a clock of its own.
    this.setTimestep(() => {}, 3_600_000);
    this.patchRate = null;
    // Colyseus disconnects the sender of a malformed message, or throws; here it is refused with a reason.
    const internals = this as unknown as { _onMessage(client: Client, bytes: Buffer): void };
    const colyseusOnMessage = internals._onMessage.bind(this);
    internals._onMessage = (client, bytes) => {
      const joined = this.joined.get(client);
      const incoming = joined?.peer.read(bytes, this.services.now());
      if (incoming?.kind === "control") this.whenSafe(bytes, () => colyseusOnMessage(client, bytes));
      else if (joined && incoming) this.session?.receive(joined.connection, incoming.type, incoming.payload);
    };
  }

  /** The one way in for other code, on this node or another, so its arguments and reply are JSON. */
  async call(name: RoomCall, argument: never): Promise<Reply> {
    try {
      return { value: await ROOM_CALLS[name](await this.open(), argument, this) };
    } catch (error) {
      return { refused: this.refusalFor(error) };
    }
  }

  override async onJoin(client: Client, options: JoinOptions): Promise<void> {
    const peer = new SocketPeer(client, this.outbox, this.services.totals);
    try {
      this.joined.set(client, { peer, connection: await (await this.open()).join(peer, options) });
    } catch (error) {
      const refused = this.refusalFor(error);
      throw new ServerError(REFUSAL_STATUS[refused.reason], joinErrorText(refused));
    }
  }

  override onLeave(client: Client, code?: number): void {
    const joined = this.joined.get(client);
    this.joined.delete(client);
    if (joined) this.session?.leave(joined.connection, code === CloseCode.CONSENTED);
  }

  override onBeforeShutdown(): void {
    void this.sleep();
  }

  get unsaved(): boolean {
    return this.session?.room.saver.unsaved ?? false;
  }

  /** Stores the room and lets it go. Anybody still connected is dropped, and wakes it by rejoining. */
  sleep(retryMs = 0): Promise<void> {
    this.closing ??= (async () => {
      await this.opening?.catch(() => {});
      this.loop?.stop();
      await this.loop?.finished;
      await this.session?.close();
      await this.session?.room.saver.flushWithin(retryMs);
      if (this.unsaved) this.services.log.error({ room: this.roomId }, "closed with unsaved changes");
      // With clients still in it, Colyseus would keep the room until every unused reservation had expired.
      for (const { sessionId } of [...this.clients]) this.kickClient(sessionId, CloseCode.SERVER_SHUTDOWN);
      await this.disconnect();
    })().catch((error) => this.services.log.error({ room: this.roomId, err: error }, "cannot close"));
    return this.closing;
  }

  /** Colyseus answers a newcomer's handshake with the whole state, which must hold no change still on its way to the store. */
  private whenSafe(message: Buffer, handle: () => void): void {
    const { session } = this;
    if (!session || message[0] !== Protocol.JOIN_ROOM) handle();
    else void session.published.then(() => session.room.saver.lost || handle());
  }

  private open(): Promise<Session> {
    if (this.closing) return Promise.reject(new Refusal("try-again", "The room is closing. Try again."));
    this.wantedAt = this.services.now();
    this.opening ??= this.wake().catch((error) => {
      void this.sleep();
      throw error;
    });
    return this.opening;
  }

  private async wake(): Promise<Session> {
    const { db, clustered, log } = this.services;
    const stored = await claimRoom(db, this.roomId, clustered).catch((error) => {
      log.error({ room: this.roomId, err: error }, "cannot wake");
      throw new Refusal("try-again", "The database is not answering. Try again in a moment.");
    });
    if (!stored) throw new Refusal("no-such-room", `There is no room ${this.roomId}.`);
    const session = await Session.open(stored, this.services, this.state, () => this.broadcastPatch());
    const monitor = new LoadMonitor(session);
    this.session = session;
    const fliesAlone = (): boolean => session.driver.ownThread;
    this.loop = new FixedRateLoop(this.services.scheduler, fliesAlone, async (missed) => {
      const lives = await this.update(session);
      if (lives) monitor.count(missed);
      else void this.sleep(LAST_SAVE_MS);
      return lives;
    });
    return session;
  }

  private async update(session: Session): Promise<boolean> {
    try {
      const began = performance.now();
      await this.outbox.holdDuring(() => session.update());
      this.services.totals.updateMs += performance.now() - began;
    } catch (error) {
      this.services.log.error(
        { room: this.roomId, err: error },
        "the room failed and restarts from the store",
      );
      return false;
    }
    const { connections, saver } = session.room;
    const now = this.services.now();
    // While its changes cannot be stored, memory holds the only copy of the room.
    if (connections.all.size > 0 || saver.trouble) this.wantedAt = now;
    return !saver.lost && now - this.wantedAt < IDLE_MS;
  }

  private refusalFor(error: unknown): Refused {
    return refusalOf(error, this.services.log).toJSON();
  }
}
