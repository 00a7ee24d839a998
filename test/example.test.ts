import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { startTestServer } from "./support/server.ts";

it("the example program joins a room and leads birds round it", async () => {
  const server = await startTestServer();
  const { code } = await server.createRoom({ scenario: { model: "classic", birds: 200 } });
  const witness = await server.join(code, { watch: true });
  const program = fileURLToPath(new URL("../examples/steer-a-leader.mjs", import.meta.url));
  const robot = spawn(process.execPath, [program, server.url, code]);
  try {
    const [printed] = await once(robot.stdout, "data");
    expect(String(printed)).toMatch(/^at \d+, \d+ with \d+ followers/);
    await witness.until(({ state }) => Object.values(state.participants)[0].followers > 0);
    const { x, y } = await witness.until(({ frame }) => frame.avatars.count && frame.avatars);
    await witness.until(
      ({ frame: { avatars } }) => Math.hypot(avatars.x[0] - x[0], avatars.y[0] - y[0]) > 100,
    );
    expect(Object.values(witness.state.participants)).toMatchObject([{ name: "Robot", role: "leader" }]);
  } finally {
    robot.kill();
    await server.close();
  }
});
