import { signal } from "@preact/signals";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import { addressOf } from "../navigation.ts";

/** Which of the server's addresses to hand out, as `HOST:PORT`. A wall is told with `?address=`. */
export const pickedAddress = signal(new URLSearchParams(location.search).get("address"));

/** The pick is among the server's own addresses, so a link cannot put another on the wall. */
export function joinUrlOf({ joinUrl, otherJoinUrls }: RoomDescription): string {
  return otherJoinUrls.find((url) => new URL(url).host === pickedAddress.value) ?? joinUrl;
}

export function wallUrlOf(code: string): string {
  return addressOf(`wall/${code}${pickedAddress.value ? `?address=${pickedAddress.value}` : ""}`);
}
