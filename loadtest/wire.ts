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

/** The name and content of a MESSAGE or BYTES packet. Names are short, so MessagePack fits them in a fixstr. */
export function named(packet: Uint8Array): { name: string; content: Uint8Array } {
  const end = 2 + (packet[1] & 0x1f);
  return { name: String.fromCharCode(...packet.subarray(2, end)), content: packet.subarray(end) };
}

const shortText = (text: string): number[] => [
  0xa0 | text.length,
  ...[...text].map((letter) => letter.charCodeAt(0)),
];

/** Schema writes numbers little-endian, and MessagePack big-endian. */
export function float64(value: number, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value, littleEndian);
  return bytes;
}

/** A message whose content is a flat map of numbers and short ASCII texts. */
export function message(name: string, content: Record<string, number | string>): Uint8Array {
  const entries = Object.entries(content);
  const fields = entries.flatMap(([key, value]) => [
    ...shortText(key),
    ...(typeof value === "string" ? shortText(value) : [0xcb, ...float64(value, false)]),
  ]);
  return Uint8Array.from([Packet.MESSAGE, ...shortText(name), 0x80 | entries.length, ...fields]);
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
