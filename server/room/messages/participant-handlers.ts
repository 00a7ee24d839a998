import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { RoomTool } from "../../../shared/protocol/state.ts";
import type { RoomContext } from "../core/context.ts";
import type { Obstacles } from "../flock/obstacles.ts";
import { RippleLimit } from "../flock/ripple-limit.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { Roles } from "../people/roles.ts";
import type { RoomSettings } from "../people/room-settings.ts";
import type { FrameStream } from "../stream/frame-stream.ts";
import type { Ballot } from "../voting/ballot.ts";
import type { Handlers, SeatHolder } from "./router.ts";

interface Needs extends Pick<RoomContext, "events" | "now"> {
  settings: RoomSettings;
  roles: Roles;
  simulation: SimulationControl;
  obstacles: Obstacles;
  ballot: Ballot;
  stream: FrameStream;
}

/** The messages that every room takes from people who are not hosts. */
export function participantHandlers(room: Needs): Handlers {
  const { settings, roles, simulation, obstacles, ballot, stream, events, now } = room;
  const finds = new RippleLimit();

  function checkAllowed(tool: RoomTool, { host }: SeatHolder): void {
    if (!host) settings.checkAllowed(tool);
  }

  function checkMayChange(obstacle: string, sender: SeatHolder): void {
    checkAllowed("obstacle", sender);
    if (!sender.host) obstacles.checkOwner(obstacle, sender.seat);
  }

  return {
    role({ role }, { seat, host }) {
      roles.checkPossible(role);
      if (!host) roles.check(seat, role);
      roles.set(seat, role);
    },
    steer(target, { seat }) {
      if (seat.role === "observer")
        throw new Refusal("no-role", "Become a bird, a leader or a predator to steer.");
      simulation.steer(seat.slot, target);
    },
    "steer:stop": (_nothing, { seat }) => simulation.stopSteering(seat.slot),
    "obstacle:place"(place, sender) {
      checkAllowed("obstacle", sender);
      obstacles.place(sender.seat, settings.obstacleLimitFor(sender.host), place, place.radius);
      events.emit({ kind: "obstacle", seat: sender.seat, detail: place });
    },
    "obstacle:move"(move, sender) {
      checkMayChange(move.id, sender);
      obstacles.move(move.id, move);
    },
    "obstacle:remove"({ id }, sender) {
      checkMayChange(id, sender);
      obstacles.remove(id);
    },
    vote(vote, sender) {
      checkAllowed("vote", sender);
      ballot.cast(sender.seat, vote);
    },
    find(_nothing, sender) {
      if (finds.allows(sender, now())) simulation.ripple("find", sender.seat.slot);
    },
    stream: ({ blocks }, sender) => stream.ask(sender, blocks),
    inspect: ({ bird }, sender) => stream.inspect(sender, bird),
  };
}
