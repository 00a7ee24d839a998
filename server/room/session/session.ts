import type { JoinOptions } from "../../../shared/protocol/join.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Health } from "../../../shared/protocol/server-messages.ts";
import type { StoredRoom } from "../../store/rooms.ts";
import { refusalOf } from "../core/refusal-of.ts";
import type { Services } from "../core/services.ts";
import type { RoomState } from "../core/state.ts";
import type { Feature } from "../features/feature.ts";
import { Replay } from "../features/recording/replay.ts";
import { hostHandlers } from "../messages/host-handlers.ts";
import { participantHandlers } from "../messages/participant-handlers.ts";
import { MessageRouter } from "../messages/router.ts";
import type { JoinTerms } from "../people/admission.ts";
import { SceneWriter } from "../scene/scene-writer.ts";
import type { Connection, Peer } from "../stream/connections.ts";
import { assembleRoom, featuresOf, type RoomParts } from "./assemble.ts";
import { FlockDriver } from "./flock-driver.ts";
import { Inbox } from "./inbox.ts";
import { PrivateMessages } from "./private-messages.ts";

/** A room that doubts its claim takes no changes until the store answers, which may be hours. */
export const MAX_WAITING_MESSAGES = 50_000;

/**
 * The authority of one live room. It has no sockets and no timer: peers are handed to it, and it does one
 * frame's work at each `update`. A change is stored before anybody is told of it, so what people have seen
 * survives a crash.
 */
export class Session {
  readonly room: RoomParts;
  readonly driver: FlockDriver;
  readonly router: MessageRouter;
  private readonly features: Feature[];
  private readonly replay?: Replay;
  private readonly sceneWriter: SceneWriter;
  private readonly privateMessages: PrivateMessages;
  private readonly inbox = new Inbox();
  private readonly sendPatch: () => void;
  private pace = 1;
  private publishing?: Promise<void>;
  private failure?: Error;

  static async open(
    stored: StoredRoom,
    services: Services,
    state: RoomState,
    sendPatch: () => void,
  ): Promise<Session> {
    const room = assembleRoom(stored, services, state);
    try {
      return new Session(room, await featuresOf(room), sendPatch);
    } catch (error) {
      services.capacity.release(room.simulation.load);
      throw error;
    }
  }

  private constructor(room: RoomParts, features: Feature[], sendPatch: () => void) {
    this.room = room;
    this.features = features;
    this.sendPatch = sendPatch;
    this.replay = this.feature(Replay);
    const isReplaying = (): boolean => this.replay?.active ?? false;
    this.driver = new FlockDriver({ ...room, isReplaying }, features);
    const onMessage = (type: string, sender: Connection): void => {
      for (const feature of features) feature.onMessage?.(type, sender);
    };
    this.router = new MessageRouter({ settings: room.settings, isReplaying, onMessage }, [
      participantHandlers(room),
      hostHandlers(room),
      ...features.map((feature) => feature.handlers ?? {}),
    ]);
    this.privateMessages = new PrivateMessages(room, features);
    this.sceneWriter = new SceneWriter(room);
    this.sceneWriter.write(room.scene.current);
    for (const feature of features) room.events.subscribe((event) => feature.onEvent?.(event));
  }

  get health(): Health {
    const { saver, capacity, stream } = this.room;
    const { poorLinks } = stream;
    return {
      storage: saver.trouble ?? capacity.storageTrouble,
      pace: this.pace,
      ...(poorLinks.length > 0 && { poorLinks }),
    };
  }

  /** Resolves once the latest update's changes are stored and sent. Until then an update takes no more. */
  get published(): Promise<void> {
    return this.publishing ?? Promise.resolve();
  }

  /** `pace` is the share of its updates that the room gets. */
  reportLoad(pace: number, overloaded: boolean): void {
    this.pace = pace;
    this.room.capacity.setOverloaded(this.room.simulation.load, overloaded);
  }

  feature<Kind extends Feature>(kind: abstract new (...args: never[]) => Kind): Kind | undefined {
    return this.features.find((feature): feature is Kind => feature instanceof kind);
  }

  validateJoin(options: JoinOptions): JoinTerms {
    const terms = this.room.admission.validate(options);
    for (const feature of this.features) feature.validateJoin?.(options, terms.host, terms.seat);
    return terms;
  }

  join(peer: Peer, options: JoinOptions): Promise<Connection> {
    return this.inbox.ask(() => {
      // A page may have given this attempt up and joined again, and would lose its seat to it.
      if (peer.closed) throw new Refusal("try-again", "The connection closed before the join.");
      const connection = this.room.admission.enter(peer, options, this.validateJoin(options));
      this.room.stream.subscribe(connection, options);
      this.privateMessages.welcome(connection);
      for (const feature of this.features) feature.onJoin?.(connection);
      return connection;
    });
  }

  leave(connection: Connection, onPurpose: boolean): void {
    this.inbox.post(() => this.room.admission.leave(connection, onPurpose));
  }

  receive(sender: Connection, type: string, payload: unknown): void {
    const { connections, log } = this.room;
    const refuse = (error: unknown): void =>
      connections.send(sender, "refused", refusalOf(error, log).toJSON());
    const route = () => (connections.all.has(sender) ? this.router.route(type, payload, sender) : undefined);
    if (this.inbox.size < MAX_WAITING_MESSAGES) this.inbox.post(route, refuse);
    else
      refuse(new Refusal("too-fast", "Too many messages are waiting for the room. Try again in a moment."));
  }

  /** For a caller whose host key has been checked. Resolves once the change is stored. */
  async hostAction(type: string, payload: unknown): Promise<void> {
    await this.inbox.ask(() => this.router.route(type, payload));
    if (this.room.saver.lost) throw closing();
  }

  /** Stores everything so far, for a download to read. */
  async flush(): Promise<void> {
    for (const feature of this.features) feature.flush?.();
    await this.room.saver.flush();
  }

  async update(): Promise<void> {
    if (this.failure) throw this.failure;
    // A slow store holds up changes to the room, but never the birds.
    if (!this.publishing) {
      const answer = await this.takeChanges();
      this.publishing = this.publish()
        .catch((error) => {
          this.failure = error;
        })
        .finally(() => {
          this.publishing = undefined;
          answer();
        });
    }
    await this.driver.update(this.publishing);
  }

  async close(): Promise<void> {
    const { capacity, simulation, log } = this.room;
    this.inbox.close(closing());
    try {
      await this.publishing;
      for (const feature of this.features) await feature.close?.();
      await this.driver.close();
    } catch (error) {
      log.error({ err: error }, "closed without its latest checkpoint");
    }
    await this.flush();
    capacity.release(simulation.load);
  }

  /** Gives the function that answers those who wait on these changes. */
  private async takeChanges(): Promise<() => void> {
    const { admission, ballot, settings, sharing, scene } = this.room;
    const answer = await this.inbox.drain();
    const now = this.room.now();
    admission.update(now);
    const { eyesUp, allow } = settings.controls;
    ballot.update(now, allow.vote && !eyesUp && !this.replay?.active);
    for (const feature of this.features) feature.update?.(now);
    sharing.update(now);
    this.sceneWriter.write(this.replay?.scene ?? scene.current);
    return answer;
  }

  private async publish(): Promise<void> {
    const { saver } = this.room;
    await saver.save();
    if (saver.lost) return;
    this.sendPatch();
    this.privateMessages.send(this.health);
  }
}

function closing(): Refusal {
  return new Refusal("try-again", "The room is closing. Try again in a moment.");
}
