import { createHmac } from "node:crypto";
import type { ExhibitSettings } from "../../../../shared/protocol/exhibit.ts";
import type { JoinOptions } from "../../../../shared/protocol/join.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { RoomContext } from "../../core/context.ts";
import { hashKey, keyMatches } from "../../core/keys.ts";
import type { Seat } from "../../core/seat.ts";
import type { Connection, Connections } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";

/** Stored with the room as it is created, so that the wall's address never changes. */
export const SECRET_ITEM = "secret";

const ROTATE_MS = 60_000;
/** A token outlives its time on the wall, so that a slow phone still gets in. */
const TOKENS_ACCEPTED = 5;

interface Needs extends Pick<RoomContext, "journal" | "now"> {
  connections: Connections;
}

const mayKnowToken = ({ host, wall }: Connection): boolean => host || wall;

/** The rotating token in the wall's QR code, and the key that lets a wall learn it. */
export class Invitation implements Feature {
  readonly wallKey: string;
  private readonly room: Needs;
  private readonly settings: Readonly<ExhibitSettings>;
  private readonly secret: string;
  /** Until a wall has shown a token, nobody could have one, and the plain link works. */
  private shown: boolean;
  private sent?: string;

  constructor(room: Needs, settings: Readonly<ExhibitSettings>) {
    this.room = room;
    this.settings = settings;
    this.secret = room.journal.recallOne<string>(SECRET_ITEM) as string;
    this.shown = room.journal.recallOne<boolean>("token-shown") ?? false;
    this.wallKey = this.derive("wall", 22);
  }

  validateJoin({ watch, wallKey, token }: JoinOptions, host: boolean, seat?: Seat): void {
    if (wallKey !== undefined && !keyMatches(wallKey, hashKey(this.wallKey))) {
      throw new Refusal("wall-only", "That is not this exhibit's wall address.");
    }
    if (host || seat || watch || !this.settings.token || !this.shown) return;
    for (let age = 0; age < TOKENS_ACCEPTED; age++) if (token === this.token(age)) return;
    throw new Refusal("stale-token", "Scan the code on the wall to join. It changes every minute.");
  }

  onJoin(connection: Connection): void {
    if (connection.wall) {
      this.shown = true;
      this.room.journal.put("token-shown", true);
    }
    if (mayKnowToken(connection)) this.room.connections.send(connection, "invitation", { token: this.sent });
  }

  update(): void {
    const token = this.settings.token ? this.token(0) : undefined;
    if (token === this.sent) return;
    this.sent = token;
    this.room.connections.broadcast("invitation", { token }, mayKnowToken);
  }

  private token(age: number): string {
    return this.derive(`token ${Math.floor(this.room.now() / ROTATE_MS) - age}`, 8);
  }

  private derive(purpose: string, length: number): string {
    return createHmac("sha256", this.secret).update(purpose).digest("base64url").slice(0, length);
  }
}
