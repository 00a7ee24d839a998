import { Random } from "../../server/sim/random.ts";

export const isIn = (person) => person.client?.socket.readyState === 1;

/** Things that a person or a host may do with their client, with seeded choices. */
export function randomDeeds(seed) {
  const random = new Random(seed);
  const pick = (list) => list[Math.floor(random.next() * list.length)];
  const coin = () => random.next() < 0.5;
  const spot = () => ({ x: random.between(0, 800), y: random.between(0, 600) });
  const anObstacle = ({ state }) => pick(Object.keys(state.obstacles)) ?? "none";
  const somebody = ({ state }) => pick(Object.keys(state.participants)) ?? "nobody";
  const aRole = () => pick(["observer", "leader", "predator"]);
  const aPosition = () => Math.floor(random.between(0, 50));

  const person = {
    role: (client) => client.send("role", { role: aRole() }),
    steer: (client) => client.send("steer", spot()),
    vote: (client) =>
      client.send("vote", { separation: random.between(0, 3), alignment: 1, cohesion: random.between(0, 3) }),
    place: (client) => client.send("obstacle:place", spot()),
    move: (client) => client.send("obstacle:move", { id: anObstacle(client), ...spot() }),
    remove: (client) => client.send("obstacle:remove", { id: anObstacle(client) }),
    vanish: (client) => client.socket.terminate(),
    lag: (client) => (client.socket.isPaused ? client.socket.resume() : client.socket.pause()),
  };
  const host = {
    press: (client) =>
      client.send(pick(["host:pause", "host:resume", "host:step", "host:clear", "host:reveal", "host:live"])),
    reset: (client) => client.send("host:reset", { newSeed: coin() }),
    scenario: (client) =>
      client.send("host:scenario", {
        scenario: { model: pick(["classic", "cruise"]), seed: 1, birds: pick([20, 600]) },
      }),
    controls: (client) => client.send("host:controls", { hideNames: coin(), caps: { leader: pick([1, 5]) } }),
    assign: (client) => client.send("host:assign", { id: somebody(client), role: aRole() }),
    voting: (client) =>
      client.send("host:voting", coin() ? { voting: "live" } : { voting: "sealed", seconds: 600 }),
    replay: (client) => client.send("host:replay", { position: aPosition(), playing: coin() }),
    branch: (client) => client.send("host:branch", { position: aPosition() }),
    live: (client) => client.send("host:live"),
  };
  return { random, pick, person, host };
}
