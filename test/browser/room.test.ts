import { expect, it } from "vitest";
import { BirdTag } from "../../shared/codec/frame.ts";
import { describeInBrowser } from "../support/browser.ts";
import { button, choose, colourAround, pixelOf, pressSky, useSite } from "../support/pages.ts";

const WORLD = { width: 800, height: 600 };
const CENTRE = { x: 400, y: 300 };
/** Wrapped and loosely knit, so that birds keep crossing every part of the sky. */
const SCENARIO = {
  model: "classic",
  seed: 3,
  world: WORLD,
  birds: 300,
  edges: "wrapped",
  params: { minSpeed: 2.5, cohesion: 0.004 },
};

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const bodiesOf = ({ count, x, y, tag }) =>
  Array.from({ length: count }, (_, id) => ({ id, x: x[id], y: y[id], tag: tag[id] }));
const near = (birds, point, reach) => birds.filter((bird) => apart(bird, point) < reach);
const spacing = (birds) =>
  mean(birds.map((a) => Math.min(...birds.map((b) => (a === b ? Infinity : apart(a, b))))));

/** A watcher outside the browser. It counts in frames, so a slow machine changes nothing. */
async function witnessOf(server, code) {
  const client = await server.join(code, { watch: true });
  await client.moreFrames(1);
  const witness = {
    client,
    birds: () => bodiesOf(client.frame.birds),
    person: (name) => Object.values(client.state.participants).find((each) => each.name === name),
    avatar: (name) => bodiesOf(client.frame.avatars)[witness.person(name).slot],
    /** The birds in each of the next frames, until `enough` holds of them. */
    async film(enough) {
      const film = [];
      while (!enough(film)) {
        await client.moreFrames(1);
        film.push(witness.birds());
      }
      return film;
    },
    async fly(page, name, to) {
      await pressSky(page, WORLD, to);
      await client.until(() => witness.avatar(name)?.tag && apart(witness.avatar(name), to) < 10);
    },
  };
  return witness;
}

/** For each bird near a point, how much it speeds up away from that point over two frames. */
function outwardTurns(film, point, reach) {
  return film.slice(2).flatMap((last, frame) =>
    near(film[frame + 1], point, reach).flatMap((bird) => {
      const [before, after] = [film[frame][bird.id], last[bird.id]];
      const caught = apart(before, after) > reach;
      const turn = { x: after.x - 2 * bird.x + before.x, y: after.y - 2 * bird.y + before.y };
      return caught ? [] : (turn.x * (bird.x - point.x) + turn.y * (bird.y - point.y)) / apart(bird, point);
    }),
  );
}

describeInBrowser("two people in one room", () => {
  const site = useSite();

  it("place, lead, hunt and vote; each sees what the other does, and so do the birds", async () => {
    const { code } = await site.server.createRoom({ scenario: SCENARIO });
    const witness = await witnessOf(site.server, code);
    const { avatars, obstacleRadius } = witness.client.stage;
    const ana = await site.join(code, "Ana");
    const ben = await site.join(code, "Ben");
    await ana.getByText("2 people").waitFor();
    const sightings = (film, reach) => near(film.flat(), CENTRE, reach).length;

    // With nothing there, birds fly through the centre and do not turn from it.
    const radius = obstacleRadius.default;
    const undisturbed = await witness.film((film) => film.length > 45 && sightings(film, radius) > 30);
    const centreForBen = await pixelOf(ben, WORLD, CENTRE);
    const emptySky = await colourAround(ben, centreForBen);

    // They avoid Ana's obstacle, and Ben sees it.
    await choose(ana, "Obstacle");
    await pressSky(ana, WORLD, CENTRE);
    await ana.getByText("1 of 5 placed").waitFor();
    const obstacle = await witness.client.until(({ state }) => Object.values(state.obstacles)[0]);
    expect(apart(obstacle, CENTRE)).toBeLessThan(5);
    await expect
      .poll(async () => Math.hypot(...(await colourAround(ben, centreForBen)).map((c, i) => c - emptySky[i])))
      .toBeGreaterThan(20);
    await witness.client.moreFrames(15);
    const avoiding = await witness.film((film) => film.length > 45 && sightings(film, radius * 3) > 300);
    expect(near(avoiding.flat(), obstacle, radius - 1)).toEqual([]);
    await button(ana, "Remove mine").click();
    await ana.getByText("0 of 5 placed").waitFor();

    // They flee from Ben, and Ana sees his catch.
    await choose(ben, "Hunt");
    await witness.fly(ben, "Ben", CENTRE);
    const danger = avatars.predator.reach * 0.75;
    const fleeing = outwardTurns(await witness.film((film) => sightings(film, danger) > 400), CENTRE, danger);
    const unafraid = outwardTurns(undisturbed, CENTRE, danger);
    expect(mean(fleeing)).toBeGreaterThan(0.1 + Math.abs(mean(unafraid)));
    while (witness.person("Ben").score === 0) {
      const hunter = witness.avatar("Ben");
      const [prey] = near(witness.birds(), CENTRE, 200).sort((a, b) => apart(a, hunter) - apart(b, hunter));
      if (prey) await pressSky(ben, WORLD, prey);
      await witness.client.moreFrames(2);
    }
    await ben.getByText(/^[1-9]\d* catch/).waitFor();
    await ana.getByRole("region", { name: "Most catches" }).getByText("Ben").waitFor();
    await choose(ben, "Look");

    // They follow Ana there and back, which birds on their own way would not, and Ben sees that.
    await choose(ana, "Lead");
    const stops = [250, 400, 550, 400, 250].map((x) => ({ x, y: CENTRE.y }));
    await witness.fly(ana, "Ana", stops[0]);
    const followers = () =>
      witness.birds().filter(({ tag }) => tag === BirdTag.FOLLOWS + witness.person("Ana").slot);
    await witness.client.until(() => followers().length >= 15);
    await ana.getByText(/^[1-9]\d* follower/).waitFor();
    await ben.getByRole("region", { name: "Most followed" }).getByText("Ana").waitFor();
    await witness.client.until(() => followers().length >= 15);
    let faithful = followers();
    for (const stop of stops.slice(1)) {
      await witness.fly(ana, "Ana", stop);
      await witness.client.moreFrames(15);
      const now = witness.birds();
      faithful = faithful.filter(({ id }) => apart(now[id], stop) < avatars.leader.reach);
    }
    expect(faithful.length).toBeGreaterThanOrEqual(10);
    await choose(ana, "Look");

    // Ana's vote packs them closer, and Ben sees it in force.
    for (const page of [ana, ben]) await button(page, "Vote").click();
    const loose = Math.min(spacing(undisturbed.at(-1)), spacing(witness.birds()));
    await ana.getByRole("slider", { name: "Separation" }).press("Home");
    await ana.getByRole("slider", { name: "Cohesion" }).press("End");
    await ben.locator("[data-in-force=cohesion]").getByText("3.00").waitFor();
    await ben.getByText(/^1 vote\b/).waitFor();
    expect(witness.client.state.weights).toEqual({ separation: 0, alignment: 1, cohesion: 3 });
    await witness.client.moreFrames(75);
    expect(spacing(witness.birds())).toBeLessThan(loose / 2);
    expect(witness.client.frameErrors).toEqual([]);
  }, 400_000);
});
