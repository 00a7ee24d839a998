import { isDeepStrictEqual } from "node:util";
import type { ControlChanges } from "../../../shared/protocol/messages.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import type { RoomParts } from "../core/context.ts";
import { scenery } from "../flock/obstacles.ts";
import { isRude } from "../people/names.ts";

/** Starts a scenario from its beginning, with its own obstacles and weights. */
export function startScenario(room: RoomParts, scenario: Scenario): void {
  room.flight.restart(scenario);
  room.obstacles.replaceAll(scenery(scenario.obstacles));
  room.ballot.reset(scenario.weights);
  room.note("scenario", { model: scenario.model, seed: scenario.seed });
}

/** Keeps the birds flying, and people's obstacles and votes, when the change allows it. */
export function adjustScenario(room: RoomParts, scenario: Scenario): void {
  const before = room.flight.scenario;
  const same = (field: keyof Scenario): boolean => isDeepStrictEqual(scenario[field], before[field]);
  const bringsItsOwn = Array.isArray(scenario.birds) || (scenario.obstacles.length > 0 && !same("obstacles"));
  if (bringsItsOwn || !same("model") || !same("world") || !same("seed")) {
    startScenario(room, scenario);
    return;
  }
  room.flight.retune({ ...scenario, obstacles: before.obstacles });
  if (!same("weights")) room.ballot.reset(scenario.weights);
  room.note("retune", { birds: scenario.birds, ...scenario.params });
}

/** Sets switches, and brings the people already in the room into line with them. */
export function changeControls(room: RoomParts, changes: ControlChanges): void {
  const { switches, seats, roles } = room;
  switches.change(changes);
  for (const seat of seats.all.reverse()) {
    if (changes.nameFilter && isRude(seat.name)) seats.update(seat, { name: "" });
    if (changes.allow || changes.caps) roles.review(seat);
    seats.show(seat);
  }
  if (changes.eyesUp) room.flight.halt();
  room.note("controls", changes);
}
