import { type EncodedFrame, firstBlocks } from "../../../shared/codec/blocks.ts";
import { type Audience, type Member, packet } from "./connections.ts";

/** A client with more than this waiting skips frames, and takes a keyframe once it has caught up. */
const LAGGING_BYTES = 64 * 1024;

export const keepsUp = (member: Member): boolean => member.peer.backlog <= LAGGING_BYTES;

export function keyframeWanted(audience: Audience): boolean {
  for (const member of audience.members) if (member.needsKeyframe && keepsUp(member)) return true;
  return false;
}

/** For when the frames to come do not follow from those already sent. */
export function restartStream(audience: Audience): void {
  for (const member of audience.members) member.needsKeyframe = true;
}

export function sendFrame(audience: Audience, frame?: EncodedFrame, keyframe?: EncodedFrame): void {
  const framePackets = frame && packetsOf(frame);
  const keyframePackets = keyframe && packetsOf(keyframe);
  for (const member of audience.members) {
    if (!keepsUp(member)) {
      member.needsKeyframe = true;
      continue;
    }
    const packets = member.needsKeyframe ? keyframePackets : framePackets;
    if (!packets) continue;
    member.peer.send(packets(member.blocks));
    member.needsKeyframe = false;
  }
}

/** Clients that take the same number of blocks share one packet. */
function packetsOf(frame: EncodedFrame): (blocks?: number) => Uint8Array {
  const made = new Map<number, Uint8Array>();
  return (blocks) => {
    const bytes = firstBlocks(frame, blocks);
    const shared = made.get(bytes.length) ?? packet("flock", bytes);
    made.set(bytes.length, shared);
    return shared;
  };
}
