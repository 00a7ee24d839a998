import type { ControlChanges } from "../../../shared/protocol/messages.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Controls, RoomTool } from "../../../shared/protocol/state.ts";
import type { RoomBasics } from "../core/context.ts";

const TOOL_NAMES: Record<RoomTool, string> = {
  obstacle: "obstacles",
  leader: "leading",
  predator: "hunting",
  vote: "voting",
};

/** Few enough that each visitor can see their own effect on the wall. */
const EXHIBIT_CAPS: Controls["caps"] = { leader: 6, predator: 3 };

/** The host's switches. */
export class Switches {
  now: Controls;
  private readonly room: RoomBasics;

  constructor(room: RoomBasics) {
    this.room = room;
    const everybody = room.services.limits.participantsPerRoom;
    this.now = room.journal.recallOne<Controls>("controls") ?? {
      locked: false,
      hideNames: room.mode === "exhibit",
      nameFilter: room.mode === "classroom",
      eyesUp: false,
      message: "",
      allow: { obstacle: true, leader: true, predator: true, vote: true },
      caps: room.mode === "exhibit" ? EXHIBIT_CAPS : { leader: everybody, predator: everybody },
    };
    this.show();
  }

  change(changes: ControlChanges): void {
    const { allow, caps } = this.now;
    this.now = {
      ...this.now,
      ...changes,
      allow: { ...allow, ...changes.allow },
      caps: { ...caps, ...changes.caps },
    };
    this.room.journal.put("controls", this.now);
    this.show();
  }

  checkUnfrozen(): void {
    if (this.now.eyesUp) throw new Refusal("eyes-up", "Eyes up front: the host has frozen the controls.");
  }

  checkAllowed(tool: RoomTool): void {
    if (!this.now.allow[tool]) {
      throw new Refusal("tool-forbidden", `The host has switched ${TOOL_NAMES[tool]} off.`);
    }
  }

  private show(): void {
    const { allow, caps, ...flat } = this.now;
    const { controls } = this.room.state;
    controls.assign(flat);
    controls.allow.assign(allow);
    controls.caps.assign(caps);
  }
}
