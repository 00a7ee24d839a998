import { randomBytes } from "node:crypto";
import { DEMO_SLOT } from "../../../shared/protocol/exhibit.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { RoomContext, Writes } from "../core/context.ts";
import { type Seat, shownName } from "../core/seat.ts";
import { Participant } from "../core/state.ts";
import { distinctName, generateName, nameKey } from "./names.ts";
import type { RoomSettings } from "./room-settings.ts";

/** Successive slots are this far apart round the colour wheel, which keeps any few of them distinct. */
const GOLDEN_ANGLE = 137.508;

interface Needs extends Pick<RoomContext, "mode" | "journal">, Writes<"participants"> {
  settings: RoomSettings;
}

/** Who has a seat, and how each appears in the room's state. */
export class Seats {
  /** Those whose holders are owed a fresh `seat` message. */
  private readonly changed = new Set<Seat>();
  private readonly byId: Map<string, Seat>;
  private readonly byKeyHash = new Map<string, Seat>();
  private readonly bySlot = new Map<number, Seat>();
  /** Working them out afresh at each join would take a full room a second. */
  private readonly nameKeys = new Map<Seat, string[]>();
  private readonly room: Needs;

  constructor(room: Needs) {
    this.room = room;
    this.byId = room.journal.recall<Seat>("seat");
    for (const seat of this.all) this.index(seat);
    // An earlier release let two seats have one name.
    const seen = new Set<string>();
    for (const seat of this.all) {
      if (seat.name && seen.has(nameKey(seat.name))) this.rename(seat, seat.name);
      seen.add(nameKey(seat.name));
    }
  }

  get all(): Seat[] {
    return [...this.byId.values()];
  }

  /** Those who are connected, or were until a moment ago. */
  get present(): Seat[] {
    return this.all.filter((seat) => seat.releasedAt === undefined);
  }

  withKeyHash(keyHash: string): Seat | undefined {
    return this.byKeyHash.get(keyHash);
  }

  inSlot(slot: number): Seat | undefined {
    return this.bySlot.get(slot);
  }

  get(id: string): Seat {
    const seat = this.byId.get(id);
    if (!seat) throw new Refusal("no-such-participant", "That person is not in the room.");
    return seat;
  }

  add(keyHash: string, typed: string): Seat {
    let slot = this.room.mode === "exhibit" ? DEMO_SLOT + 1 : 0;
    while (this.bySlot.has(slot)) slot++;
    const taken = this.takenNames();
    const name = distinctName(typed, taken);
    const alias = generateName(taken.add(nameKey(name)));
    const id = randomBytes(6).toString("base64url");
    const seat: Seat = { id, keyHash, slot, name, alias, role: "observer", score: 0 };
    this.byId.set(id, seat);
    this.index(seat);
    this.update(seat, {});
    return seat;
  }

  update(seat: Seat, changes: Partial<Seat>): void {
    Object.assign(seat, changes);
    if (changes.name !== undefined) this.indexNames(seat);
    this.room.journal.put("seat", seat, seat.id);
    this.changed.add(seat);
    this.show(seat);
  }

  rename(seat: Seat, typed: string): void {
    this.update(seat, { name: distinctName(typed, this.takenNames(seat)) });
  }

  delete(seat: Seat): void {
    this.byId.delete(seat.id);
    this.byKeyHash.delete(seat.keyHash);
    this.bySlot.delete(seat.slot);
    this.nameKeys.delete(seat);
    this.room.state.participants.delete(seat.id);
    this.room.journal.delete("seat", seat.id);
  }

  /** For when something that only this seat's holder is told has changed. */
  markChanged(seat: Seat): void {
    this.changed.add(seat);
  }

  takeChanged(): Seat[] {
    const changed = [...this.changed];
    this.changed.clear();
    return changed;
  }

  setConnected(seat: Seat, connected: boolean): void {
    this.shown(seat).connected = connected;
  }

  isConnected(seat: Seat): boolean {
    return this.shown(seat).connected;
  }

  setFollowers(bySlot: ReadonlyMap<number, number>): void {
    for (const seat of this.byId.values()) this.shown(seat).followers = bySlot.get(seat.slot) ?? 0;
  }

  show(seat: Seat): void {
    this.shown(seat).assign({
      name: shownName(seat, this.room.settings.controls.hideNames),
      role: seat.releasedAt === undefined ? seat.role : "observer",
      score: seat.score,
    });
  }

  /** Generated names count too, since each shows whenever its seat has no other. */
  private takenNames(besides?: Seat): Set<string> {
    const taken = new Set<string>();
    for (const [seat, [name, alias]] of this.nameKeys) if (seat !== besides) taken.add(name).add(alias);
    return taken;
  }

  private indexNames(seat: Seat): void {
    this.nameKeys.set(seat, [nameKey(seat.name), nameKey(seat.alias)]);
  }

  private shown(seat: Seat): Participant {
    return this.room.state.participants.get(seat.id) as Participant;
  }

  private index(seat: Seat): void {
    const { slot } = seat;
    this.byKeyHash.set(seat.keyHash, seat);
    this.bySlot.set(slot, seat);
    this.indexNames(seat);
    const hue = Math.round(45 + slot * GOLDEN_ANGLE) % 360;
    this.room.state.participants.set(
      seat.id,
      new Participant().assign({ slot, hue, connected: false, followers: 0 }),
    );
    this.show(seat);
  }
}
