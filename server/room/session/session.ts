import type { Health, JoinOptions, SeatInfo } from "../../../shared/protocol/messages.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { StoredRoom } from "../../store/rooms.ts";
import type { RoomParts } from "../core/context.ts";
import { refusalOf } from "../core/refusal-of.ts";
import type { Services } from "../core/services.ts";
import type { RoomState } from "../core/state.ts";
import type { Feature } from "../features/feature.ts";
import { HOST_HANDLERS } from "../messages/host-handlers.ts";
import { PARTICIPANT_HANDLERS } from "../messages/participant-handlers.ts";
import type { Handler } from "../messages/router.ts";
import type { Admission } from "../people/admission.ts";
import type { Member, Peer } from "../stream/connections.ts";
import { assembleRoom, featuresOf } from "./assemble.ts";
import { FlockDriver } from "./flock-driver.ts";
import { Inbox } from "./inbox.ts";

/**
 * The authority of one live room. It has no sockets and no timer: peers are handed to it, and it does one
 * frame's work at each `beat`. A change is stored before anybody is told of it, so what people have seen
 * survives a crash.
 */
export class Session {
  readonly room: RoomParts;
  readonly driver: FlockDriver;
  /** The share of its beats that the room gets, for hosts to see. */
  pace = 1;
  private readonly features: Feature[];
  private readonly handlers: Map<string, Handler>;
  private readonly inbox = new Inbox();
  private readonly sendPatch: () => void;
  private readonly newcomers = new Set<Member>();
  private settling?: Promise<void>;
  private failure?: Error;
  private healthSent = "";

  static async open(
    stored: StoredRoom,
    services: Services,
    state: RoomState,
    sendPatch: () => void,
  ): Promise<Session> {
    const features: Feature[] = [];
    const room = assembleRoom(stored, services, state, features);
    try {
      features.push(...(await featuresOf(room)));
    } catch (error) {
      services.capacity.release(room.flight.load);
      throw error;
    }
    return new Session(room, features, sendPatch);
  }

  private constructor(room: RoomParts, features: Feature[], sendPatch: () => void) {
    this.room = room;
    this.features = features;
    this.sendPatch = sendPatch;
    this.driver = new FlockDriver(room, features);
    const tables = [
      PARTICIPANT_HANDLERS,
      HOST_HANDLERS,
      ...features.map((feature) => feature.handlers ?? {}),
    ];
    this.handlers = new Map(tables.flatMap((table) => Object.entries(table)));
  }

  feature<Kind extends Feature>(kind: abstract new (...args: never[]) => Kind): Kind | undefined {
    return this.features.find((feature): feature is Kind => feature instanceof kind);
  }

  vet(options: JoinOptions): Admission {
    const admission = this.room.door.vet(options);
    for (const feature of this.features) feature.vetJoin?.(options, admission.host, admission.seat);
    return admission;
  }

  join(peer: Peer, options: JoinOptions): Promise<Member> {
    return this.inbox.ask(() => {
      const member = this.room.door.enter(peer, options, this.vet(options));
      this.newcomers.add(member);
      for (const feature of this.features) feature.joined?.(member, options);
      return member;
    });
  }

  leave(member: Member, onPurpose: boolean): void {
    this.inbox.post(() => {
      this.room.door.leave(member, onPurpose);
      for (const feature of this.features) feature.left?.(member);
    });
  }

  receive(member: Member, type: string, payload: unknown): void {
    const { audience, services } = this.room;
    this.inbox.post(
      () => (audience.members.has(member) ? this.handle(type, payload, member) : undefined),
      (error) => audience.send(member, "refused", refusalOf(error, services.log).toJSON()),
    );
  }

  /** For a caller whose host key has been checked. Resolves once the change is stored. */
  async hostAction(type: string, payload: unknown): Promise<void> {
    await this.inbox.ask(() => this.handle(type, payload));
    if (this.room.saver.lost) throw closing();
  }

  /** Stores everything so far, for a download to read. */
  async flush(): Promise<void> {
    for (const feature of this.features) feature.flush?.();
    await this.room.saver.flush();
  }

  async beat(): Promise<void> {
    if (this.failure) throw this.failure;
    // A slow store holds up changes to the room, but never the birds.
    if (!this.settling) {
      const answer = await this.takeChanges();
      this.settling = this.publish()
        .catch((error) => {
          this.failure = error;
        })
        .finally(() => {
          this.settling = undefined;
          answer();
        });
    }
    await this.driver.beat(this.settling);
  }

  async close(): Promise<void> {
    const { services, flight, code } = this.room;
    this.inbox.close(closing());
    try {
      await this.settling;
      for (const feature of this.features) await feature.close?.();
      await this.driver.close();
    } catch (error) {
      services.log.error({ room: code, err: error }, "closed without its latest checkpoint");
    }
    await this.flush();
    services.capacity.release(flight.load);
  }

  private handle(type: string, payload: unknown, member?: Member): void | Promise<void> {
    if (type.startsWith("host:") && member && !member.host) {
      throw new Refusal("host-only", "Only the host may do that.");
    }
    const handle = this.handlers.get(type);
    if (!handle) throw new Refusal("unknown-message", `This room has no message "${type.slice(0, 40)}".`);
    for (const feature of this.features) feature.vetMessage?.(type, member);
    return handle(this.room, payload, member);
  }

  /** Gives the function that answers those who wait on these changes. */
  private async takeChanges(): Promise<() => void> {
    const { door, ballot, services } = this.room;
    const answer = await this.inbox.drain();
    const now = services.now();
    door.beat(now);
    ballot.beat(now);
    for (const feature of this.features) feature.beat?.(now);
    return answer;
  }

  private async publish(): Promise<void> {
    const { saver } = this.room;
    await saver.save();
    if (saver.lost) return;
    this.sendPatch();
    this.sendPrivateNews();
  }

  private sendPrivateNews(): void {
    const { audience, seats, door, saver, services } = this.room;
    const health: Health = { storage: saver.trouble ?? services.capacity.storageTrouble, pace: this.pace };
    const healthText = JSON.stringify(health);
    const healthChanged = healthText !== this.healthSent;
    this.healthSent = healthText;
    if (healthChanged || this.newcomers.size > 0) {
      audience.broadcast(
        "health",
        health,
        (member) => member.host && (healthChanged || this.newcomers.has(member)),
      );
    }
    const holders = [...seats.changed].flatMap((seat) => door.holderOf(seat) ?? []);
    for (const member of new Set([...this.newcomers, ...holders])) {
      audience.send(member, "seat", this.seatInfo(member));
    }
    seats.changed.clear();
    this.newcomers.clear();
  }

  private seatInfo({ seat, host }: Member): SeatInfo {
    const info = {
      id: seat?.id ?? "",
      host,
      obstacleLimit: this.room.services.limits.obstaclesPerParticipant,
    };
    if (!seat) return info;
    const { vote, assigned, sealedVote } = seat;
    const extras = this.features.map((feature) => feature.seatInfo?.(seat));
    return Object.assign({ ...info, vote, assigned, ballotCast: Boolean(sealedVote) }, ...extras);
  }
}

function closing(): Refusal {
  return new Refusal("try-again", "The room is closing. Try again in a moment.");
}
