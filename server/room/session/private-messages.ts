import type { Health, SeatInfo } from "../../../shared/protocol/server-messages.ts";
import type { Feature } from "../features/feature.ts";
import type { Connection } from "../stream/connections.ts";
import type { RoomParts } from "./assemble.ts";

type Needs = Pick<RoomParts, "connections" | "seats" | "admission" | "settings">;

/** Tells each person what the shared state leaves out: their own seat and, for hosts, the room's health. */
export class PrivateMessages {
  private readonly room: Needs;
  private readonly features: Feature[];
  private readonly newcomers = new Set<Connection>();
  private healthSent = "";

  constructor(room: Needs, features: Feature[]) {
    this.room = room;
    this.features = features;
  }

  welcome(connection: Connection): void {
    this.newcomers.add(connection);
  }

  /** Sends what has changed, and everything to newcomers. */
  send(health: Health): void {
    const { connections, seats, admission } = this.room;
    const healthText = JSON.stringify(health);
    const healthChanged = healthText !== this.healthSent;
    this.healthSent = healthText;
    if (healthChanged || this.newcomers.size > 0) {
      connections.broadcast(
        "health",
        health,
        (connection) => connection.host && (healthChanged || this.newcomers.has(connection)),
      );
    }
    for (const seat of seats.takeChanged()) {
      const holder = admission.holderOf(seat);
      if (holder && !this.newcomers.has(holder)) connections.send(holder, "seat", this.seatInfo(holder));
    }
    if (this.newcomers.size === 0) return;
    for (const newcomer of this.newcomers) connections.send(newcomer, "seat", this.seatInfo(newcomer));
    this.newcomers.clear();
  }

  private seatInfo({ seat, host }: Connection): SeatInfo {
    const info = { id: seat?.id ?? "", host, obstacleLimit: this.room.settings.obstacleLimitFor(host) };
    if (!seat) return info;
    const { vote, assigned, sealedVote } = seat;
    const extras = this.features.map((feature) => feature.seatInfo?.(seat));
    return Object.assign({ ...info, vote, assigned, ballotCast: Boolean(sealedVote) }, ...extras);
  }
}
