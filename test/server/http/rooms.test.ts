import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { lanAddresses } from "../../../server/http/addresses.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

describe("creating a room", () => {
  it("needs no body, and answers with a code, a key and three addresses", async () => {
    const response = await server.request("/api/rooms", { method: "POST" });
    const room = await response.json();
    expect(response.status).toBe(201);
    expect(room).toEqual({
      code: expect.stringMatching(/^[0-9A-Z]{6}$/),
      hostKey: expect.stringMatching(/^[\w-]{32}$/),
      joinUrl: `${server.url}/join/${room.code}`,
      hostUrl: `${server.url}/host/${room.code}#${room.hostKey}`,
      displayUrl: `${server.url}/wall/${room.code}`,
    });
    const described = await (await server.request(`/api/rooms/${room.code}`)).json();
    expect(described).toMatchObject({ mode: "open", model: "classic", participants: 0, localOnly: true });
    for (const page of [room.joinUrl, room.hostUrl, room.displayUrl]) {
      expect(await (await fetch(page)).text()).toContain('<base href="../"');
    }
  });

  it("takes a preset's name as people type it, and suggests the nearest", async () => {
    const { code } = await server.createRoom({ preset: "V formation" });
    expect((await (await server.request(`/api/rooms/${code}`)).json()).model).toBe("v-formation");
    await expect(server.createRoom({ preset: "medow" })).rejects.toThrow("meadow");
  });

  it.each(Object.keys(PRESETS))("from the preset %s gives a flock that flies", async (preset) => {
    const { code, hostKey } = await server.createRoom({ preset });
    const person = await server.join(code);
    await person.moreFrames(3);
    expect(person.frame.birds.count).toBe(person.stage.birds);
    expect(person.frame.tick).toBeGreaterThan(0);
    await server.request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey });
  });

  it.each([
    [{ mode: "party" }, 400, "invalid-request", "mode"],
    [{ presets: "x" }, 400, "invalid-request", "presets"],
    [{ preset: "constructor" }, 400, "invalid-scenario", "no preset"],
    [{ scenario: { model: "clasic" } }, 400, "invalid-scenario", "classic"],
    [{ scenario: { model: "classic", birds: 100_001 } }, 413, "bird-limit", "100,000"],
    [{ scenario: { model: "x".repeat(1 << 20) } }, 413, "too-large", "1024 kB"],
  ])("is refused for bad input, case %#", async (json, status, reason, words) => {
    const response = await server.request("/api/rooms", { json });
    expect([response.status, await response.json()]).toEqual([
      status,
      { reason, message: expect.stringContaining(words) },
    ]);
  });

  it("is refused for broken JSON", async () => {
    const response = await server.request("/api/rooms", { method: "POST", body: "{" });
    expect([response.status, (await response.json()).reason]).toEqual([400, "invalid-request"]);
  });

  it("is not open to Colyseus's own matchmaking", async () => {
    for (const method of ["create", "joinOrCreate", "join"]) {
      expect((await server.request(`/matchmake/${method}/flock`, { json: {} })).status).toBe(404);
    }
  });
});

describe("a code", () => {
  it("is found however it is typed", async () => {
    let code;
    do ({ code } = await server.createRoom({ scenario: SMALL_FLOCK }));
    while (!code.includes("0"));
    const typed = ` ${code.slice(0, 2)}-${code.slice(2, 4)} ${code.slice(4)}`
      .toLowerCase()
      .replaceAll("0", "O");
    expect((await (await server.request(`/api/rooms/${encodeURIComponent(typed)}`)).json()).code).toBe(code);
    expect((await server.join(encodeURIComponent(typed))).room.roomId).toBe(code);
  });

  it("that nobody has gets a 404 with a reason", async () => {
    const response = await server.request("/api/rooms/BBBBBB");
    expect([response.status, (await response.json()).reason]).toEqual([404, "no-such-room"]);
    await expect(server.join("BBBBBB")).rejects.toThrow("no-such-room");
  });
});

describe("the address for phones", () => {
  it("is the Wi-Fi's, ahead of cable, VPN and containers", () => {
    const at = (address, internal = false) => [{ family: "IPv4", address, internal }];
    const interfaces = {
      lo: at("127.0.0.1", true),
      docker0: at("172.17.0.1"),
      tun0: at("10.8.0.2"),
      "VirtualBox Host-Only Network": at("192.168.56.1"),
      eth0: at("169.254.3.4"),
      enp3s0: at("192.168.0.9"),
      wlp2s0: at("10.20.30.40"),
    };
    expect(lanAddresses(interfaces)).toEqual([
      "10.20.30.40",
      "192.168.0.9",
      "192.168.56.1",
      "172.17.0.1",
      "10.8.0.2",
      "169.254.3.4",
    ]);
  });

  it.each([
    ["bridge100", "192.168.64.1", "be:d0:74:11:22:64"],
    ["Ethernet 2", "192.168.56.1", "0a:00:27:00:00:0c"],
    ["Ethernet 3", "192.168.99.7", "00:50:56:c0:00:01"],
    ["Conexión de área local* 2", "192.168.137.1", "f2:11:22:33:44:55"],
  ])("is a real cable's, ahead of %s", (name, address, mac) => {
    const interfaces = {
      [name]: [{ family: "IPv4", address, mac }],
      Ethernet: [{ family: "IPv4", address: "10.20.30.40", mac: "3c:52:82:11:22:33" }],
    };
    expect(lanAddresses(interfaces)).toEqual(["10.20.30.40", address]);
  });
});

it("reports its health", async () => {
  expect((await server.request("/healthz")).status).toBe(200);
});
