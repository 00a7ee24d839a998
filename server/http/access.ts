import type { Request } from "express";
import { normaliseCode } from "../../shared/protocol/code.ts";
import { Refusal } from "../../shared/protocol/refusals.ts";
import { hashKey, keyMatches } from "../room/core/keys.ts";
import type { Services } from "../room/core/services.ts";
import type { Directory } from "../room/hosting/directory.ts";
import type { RoomHeader } from "../store/rooms.ts";
import type { JoinQueue } from "./join-queue.ts";
import type { ServerOptions } from "./options.ts";
import { Throttle } from "./throttle.ts";

const bearerKey = (request: Request): string | undefined =>
  /^Bearer +(\S+)$/i.exec(request.get("authorization") ?? "")?.[1];

/** Checks the codes and keys that requests carry. */
export class Access {
  readonly throttle: Throttle;
  private readonly directory: Directory;
  private readonly adminKeyHash?: string;

  constructor(directory: Directory, { adminKey, log }: ServerOptions) {
    this.directory = directory;
    this.throttle = new Throttle(log);
    this.adminKeyHash = adminKey === undefined ? undefined : hashKey(adminKey);
  }

  /** The room that the path's `:code` names, unless another code is given. */
  room(request: Request, typed = String(request.params.code)): Promise<RoomHeader> {
    const code = normaliseCode(typed).replace(/\W/g, "?").slice(0, 16);
    return this.throttle.lookUp(request, code, () => this.directory.header(code));
  }

  /** The same, for its host alone. The key comes in a header, which keeps it out of access logs. */
  async hostedRoom(request: Request, key = bearerKey(request), code?: string): Promise<RoomHeader> {
    const room = await this.room(request, code);
    if (keyMatches(key, room.hostKeyHash)) return room;
    if (key !== undefined) await this.throttle.spend(request, "wrong keys");
    throw new Refusal("host-only", "That needs this room's host key.");
  }

  /** Answers whether the request proved itself the operator's. With no admin key set, anybody passes. */
  async admin(request: Request): Promise<boolean> {
    if (this.adminKeyHash === undefined) return false;
    const key = bearerKey(request);
    if (keyMatches(key, this.adminKeyHash)) return true;
    if (key !== undefined) await this.throttle.spend(request, "wrong keys");
    throw new Refusal("admin-only", "On this server, that needs the admin key.");
  }
}

/** What every group of routes is given. */
export interface RouteContext {
  options: ServerOptions;
  services: Services;
  directory: Directory;
  access: Access;
  joins: JoinQueue;
}
