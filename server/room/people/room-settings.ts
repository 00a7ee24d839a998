import type { ControlChanges } from "../../../shared/protocol/client-messages.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Controls, RoomTool } from "../../../shared/protocol/state.ts";
import type { RoomContext, Writes } from "../core/context.ts";

export const CONTROLS_ITEM = "controls";

const TOOL_NAMES: Record<RoomTool, string> = {
  obstacle: "obstacles",
  leader: "leading",
  predator: "hunting",
  bird: "flying as a bird",
  vote: "voting",
};

/** Few enough that each visitor can see their own effect on the wall. */
const EXHIBIT_CAPS: Controls["caps"] = { leader: 6, predator: 3 };

/** Leaves the limit to the server, whose operator may change it. */
export const NO_LIMIT = 0xffff;

/** A room that was stored before there was a bird role allows it if it allowed either other role. */
export function withBird(allow: Controls["allow"]): Controls["allow"] {
  return { ...allow, bird: allow.bird ?? (allow.leader || allow.predator) };
}

type Needs = Pick<RoomContext, "mode" | "journal" | "limits"> & Writes<"controls">;

/** The host's settings. `changeControls` also applies a change to the people in the room. */
export class RoomSettings {
  controls: Controls;
  private readonly room: Needs;

  constructor(room: Needs) {
    this.room = room;
    const everybody = room.limits.participantsPerRoom;
    const defaults = {
      locked: false,
      hideNames: room.mode === "exhibit",
      nameFilter: room.mode === "classroom",
      eyesUp: false,
      message: "",
      allow: { obstacle: true, leader: true, predator: true, bird: true, vote: true },
      caps: room.mode === "exhibit" ? EXHIBIT_CAPS : { leader: everybody, predator: everybody },
      sharing: true,
      obstacleLimit: NO_LIMIT,
      birdView: false,
    };
    const stored = room.journal.recallOne<Controls>(CONTROLS_ITEM);
    this.controls = { ...defaults, ...stored, allow: withBird(stored?.allow ?? defaults.allow) };
    this.show();
  }

  change(changes: ControlChanges): void {
    const { allow, caps } = this.controls;
    // A program from before the bird role that sets both other roles means all of them.
    const { leader, predator } = changes.allow ?? {};
    const implied = leader !== undefined && predator !== undefined && { bird: leader || predator };
    this.controls = {
      ...this.controls,
      ...changes,
      allow: { ...allow, ...implied, ...changes.allow },
      caps: { ...caps, ...changes.caps },
    };
    this.room.journal.put(CONTROLS_ITEM, this.controls);
    this.show();
  }

  /** The most obstacles that somebody may have. The server's limit binds hosts too. */
  obstacleLimitFor(host: boolean): number {
    return Math.min(host ? Infinity : this.controls.obstacleLimit, this.room.limits.obstaclesPerParticipant);
  }

  checkUnfrozen(): void {
    if (this.controls.eyesUp)
      throw new Refusal("eyes-up", "Eyes up front: the host has frozen the controls.");
  }

  checkAllowed(tool: RoomTool): void {
    if (!this.controls.allow[tool]) {
      throw new Refusal("tool-forbidden", `The host has switched ${TOOL_NAMES[tool]} off.`);
    }
  }

  private show(): void {
    const { allow, caps, ...flat } = this.controls;
    const { controls } = this.room.state;
    controls.assign({ ...flat, obstacleLimit: this.obstacleLimitFor(false) });
    controls.allow.assign(allow);
    controls.caps.assign(caps);
  }
}
