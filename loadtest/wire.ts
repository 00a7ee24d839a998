// Just enough of Colyseus's packets to take part in a room, for k6, which cannot load its SDK.

export const Packet = {
  JOIN: 10,
  ERROR: 11,
  LEAVE: 12,
  MESSAGE: 13,
  STATE: 14,
  PATCH: 15,
  BYTES: 17,
} as const;

export const packetKind = (packet: Uint8Array): number => packet[0] & 0x1f;

// Names are short, so MessagePack fits them in a fixstr.
const nameEnd = (packet: Uint8Array): number => 2 + (packet[1] & 0x1f);

/** These two read a MESSAGE or BYTES packet. */
export const contentOf = (packet: Uint8Array): Uint8Array => packet.subarray(nameEnd(packet));

export function isNamed(packet: Uint8Array, name: string): boolean {
  return (
    nameEnd(packet) === 2 + name.length &&
    String.fromCharCode(...packet.subarray(2, 2 + name.length)) === name
  );
}

/** Schema writes numbers little-endian, and MessagePack big-endian. */
export function float64(value: number, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value, littleEndian);
  return bytes;
}

const scratch = new Uint8Array(1024);
const scratchView = new DataView(scratch.buffer);

/** Gives the offset after it. */
function writeShortText(text: string, at: number): number {
  scratch[at] = 0xa0 | text.length;
  for (let index = 0; index < text.length; index++) scratch[at + 1 + index] = text.charCodeAt(index);
  return at + 1 + text.length;
}

/** A message whose content is a flat map of numbers and short ASCII texts. */
export function message(name: string, content: Record<string, number | string>): Uint8Array {
  const keys = Object.keys(content);
  scratch[0] = Packet.MESSAGE;
  let at = writeShortText(name, 1);
  scratch[at++] = 0x80 | keys.length;
  for (const key of keys) {
    const value = content[key];
    at = writeShortText(key, at);
    if (typeof value === "string") at = writeShortText(value, at);
    else {
      scratch[at] = 0xcb;
      scratchView.setFloat64(at + 1, value);
      at += 9;
    }
  }
  return scratch.slice(0, at);
}

export function contains(packet: Uint8Array, wanted: Uint8Array): boolean {
  for (let at = packet.indexOf(wanted[0]); at >= 0; at = packet.indexOf(wanted[0], at + 1)) {
    if (wanted.every((byte, index) => packet[at + index] === byte)) return true;
  }
  return false;
}

export interface Reservation {
  processId: string;
  roomId: string;
  sessionId: string;
  publicAddress?: string;
}

export function socketUrl(
  root: string,
  { processId, roomId, sessionId, publicAddress }: Reservation,
): string {
  const [scheme, address] = root.replace(/^http/, "ws").split("://");
  return `${scheme}://${publicAddress ?? address}/${processId}/${roomId}?sessionId=${sessionId}`;
}
