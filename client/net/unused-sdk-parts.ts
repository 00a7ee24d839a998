// The build puts these in place of the SDK's WebTransport and input channel. Our server offers neither, and
// together they would take a twentieth of the join page's size.
export class H3TransportTransport {}
export class RoomInput {}
