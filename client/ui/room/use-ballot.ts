import type { Weights } from "../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { useDraft } from "../kit/use-draft.ts";

const SEND_INTERVAL_MS = 100;
const KEEP_AFTER_MS = 400;

interface Ballot {
  mine: Weights;
  vote(weights: Weights): void;
  open: boolean;
  /** Absent while votes simply count. */
  status?: "closed" | "sealed" | "ballotIn" | "ballotKept";
}

/** The server never says a sealed ballot back, so the tab's history entry keeps it, even over a reload. */
export function useBallot(client: RoomClient): Ballot {
  const { room } = client;
  const seat = client.seat.value;
  const voting = room.voting.value;
  const cast = room.inRound.value && seat?.ballotCast;
  const [mine, vote] = useDraft<Weights>(
    (cast && history.state?.ballot) || seat?.vote || room.weights.value,
    (ballot) => {
      client.send("vote", ballot);
      if (room.inRound.peek()) keepSealed(ballot);
    },
    SEND_INTERVAL_MS,
  );
  const allowed = (seat?.host || room.controls.value.allow.vote) && !room.replaying.value;
  const open = allowed && (voting === "live" || voting === "sealed");
  if (cast) return { mine, vote, open, status: open ? "ballotIn" : "ballotKept" };
  if (!open) return { mine, vote, open, status: "closed" };
  return { mine, vote, open, status: voting === "sealed" ? "sealed" : undefined };
}

let keeping: number | undefined;

/** Waits for the slider to rest, since Safari throws when a page rewrites its history too often. */
function keepSealed(ballot: Weights): void {
  clearTimeout(keeping);
  keeping = window.setTimeout(() => history.replaceState({ ...history.state, ballot }, ""), KEEP_AFTER_MS);
}
