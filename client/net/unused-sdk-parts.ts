// The build puts these in place of the SDK's accounts, WebTransport, input channel and stand-in for fetch.
// The pages use none of them, and together they would take a twentieth of the join page's size.
export class Auth {}
export class H3TransportTransport {}
export class RoomInput {}
export const xhrFetch = undefined;
