import { expect, it } from "vitest";
import { CLIENT_MESSAGES } from "../../../shared/protocol/client-messages.ts";
import { MODES } from "../../../shared/protocol/state.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

it("has a handler for every declared message, in some kind of room", async () => {
  const server = await startTestServer();
  try {
    const handled = new Set();
    for (const mode of MODES) {
      const { code } = await server.createRoom({ mode, scenario: SMALL_FLOCK });
      for (const type of server.liveRoom(code).session.router.types) handled.add(type);
    }
    expect([...handled].sort()).toEqual(Object.keys(CLIENT_MESSAGES).sort());
  } finally {
    await server.close();
  }
});

it("names just the hosts' messages with host:", () => {
  for (const [type, { from }] of Object.entries(CLIENT_MESSAGES))
    expect([type, type.startsWith("host:")]).toEqual([type, from === "host"]);
});
