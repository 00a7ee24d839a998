import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lostFlock, pointerTo } from "../../../client/view/draw/pointers.ts";
import { Renderer } from "../../../client/view/draw/renderer.ts";
import { GOLD } from "../../../client/view/draw/waypoint.ts";
import { Tools } from "../../../client/view/input/tools.ts";
import { BirdGrid } from "../../../client/view/labels/bird-grid.ts";
import { LabelLayout } from "../../../client/view/labels/layout.ts";
import { Shape, WING_POSES } from "../../../client/view/paint/shapes.ts";
import { ViewState } from "../../../client/view/view-state.ts";
import { AvatarTag } from "../../../shared/codec/frame.ts";
import { frameOf, modelWith, person, recordingActions, STAGE } from "./fixtures.ts";

const PHONE = { x: 390, y: 700 };
const PROJECTOR = { x: 1366, y: 768 };
const DEEP = { ...STAGE, world: { ...STAGE.world, depth: 600 } };
const measure = ({ text, fontSize }) => ({ width: text.length * fontSize * 0.6, height: fontSize * 1.4 });

/** The view of one still frame, with a painter that notes the shapes and patches that it is given. */
function open(size, changes, birds, avatars = []) {
  const state = new ViewState(modelWith(changes), size, false, () => {});
  const renderer = new Renderer(state, new Tools(state, recordingActions().actions));
  state.pushFrame(frameOf(0, birds, avatars), 0);
  const draw = (frames = 1, ms = 100) => {
    let picture;
    for (let frame = 0; frame < frames; frame++) {
      state.advance(state.now + ms);
      picture = { shapes: [], patches: [], labels: renderer.arrangeLabels(measure) };
      const painter = {
        shape: (shape, x, y, ux, uy, _vx, _vy, rgb, alpha) =>
          picture.shapes.push({ shape, x, y, size: Math.hypot(ux, uy), rgb, alpha }),
        shapes: (list, count) => list.forEach(count, painter.shape),
        line: () => {},
        patch: (a, b, c, d, rgb, alpha, endAlpha = alpha) =>
          picture.patches.push({ corners: [a, b, c, d], rgb, opaque: alpha === 1 && endAlpha === 1 }),
      };
      renderer.drawBack(painter, false);
      renderer.drawFront(painter);
    }
    const of = (wanted) => picture.shapes.filter(({ shape }) => shape === wanted);
    return { ...picture, of, birds: picture.shapes.filter(({ shape }) => shape < WING_POSES) };
  };
  return { state, renderer, draw, projection: state.camera.projection };
}

/** So many leaders, spread over the world. The first is "me". */
function leaders(count) {
  const slots = Array.from({ length: count }, (_, slot) => slot);
  return {
    participants: Object.fromEntries(slots.map((slot) => [slot ? `p${slot}` : "me", person(slot, "leader")])),
    avatars: slots.map((slot) => ({ x: 800 + ((slot * 137) % 300), y: 100 + ((slot * 211) % 700), vx: 4 })),
  };
}

describe("labels", () => {
  const apart = (a, b) =>
    a.left + a.width <= b.left ||
    b.left + b.width <= a.left ||
    a.top + a.height <= b.top ||
    b.top + b.height <= a.top;
  const label = (slot, x, y, bold = false) => ({
    slot,
    text: "Name".repeat(1 + (slot % 4)),
    x,
    y,
    clearance: 12,
    hue: 0,
    bold,
    fontSize: 14,
  });

  function layoutOn(width, height) {
    const grid = new BirdGrid();
    grid.clear(width, height);
    return { grid, layout: new LabelLayout(grid, { width, height }) };
  }

  it("never overlap or leave the screen, however their avatars move", () => {
    const range = (min, max) => fc.integer({ min, max });
    const flyer = fc.tuple(range(0, 1366), range(0, 768), range(-30, 30), range(-30, 30), fc.boolean());
    let shown = 0;
    const staysClear = (flyers) => {
      const { layout } = layoutOn(1366, 768);
      for (let frame = 0; frame < 30; frame++) {
        const labels = flyers.map(([x, y, vx, vy, bold], i) =>
          label(i, x + vx * frame, y + vy * frame, bold),
        );
        layout.arrange(labels, measure, 50);
        const { placed } = layout;
        shown += placed.length;
        if (!placed.every((a, i) => placed.slice(i + 1).every((b) => apart(a, b)))) return false;
        if (
          placed.some(
            (a) => a.left < 0 || a.top < 0 || a.left + a.width > 1366.01 || a.top + a.height > 768.01,
          )
        )
          return false;
      }
      return true;
    };
    fc.assert(fc.property(fc.array(flyer, { minLength: 8, maxLength: 40 }), staysClear), { seed: 1 });
    expect(shown / 100 / 30).toBeGreaterThan(4);
  });

  it("stand where there are no birds, and make way when birds come", () => {
    const { grid, layout } = layoutOn(800, 600);
    const fill = (top, bottom) => {
      for (let x = 0; x < 800; x += 8) for (let y = top; y < bottom; y += 8) grid.add(x, y);
    };
    const arrange = () => {
      for (let frame = 0; frame < 6; frame++) layout.arrange([label(0, 400, 300)], measure, 50);
      return layout.placed;
    };
    fill(290, 600);
    const [above] = arrange();
    expect(above.top + above.height).toBeLessThan(290);
    expect(above.opacity).toBe(1);
    fill(0, 290);
    expect(arrange()).toEqual([]);
  });

  it("are few on a phone, with mine first", () => {
    const { participants, avatars } = leaders(30);
    const { labels } = open(PHONE, { participants }, [], avatars).draw(20);
    expect(labels).toHaveLength(3);
    expect(labels[0]).toMatchObject({ slot: 0, bold: true });
  });
});

describe("a crowd", () => {
  it("makes other people's avatars recede, but not mine", () => {
    const sizes = [3, 30, 200].map((count) => {
      const { participants, avatars } = leaders(count);
      const drawn = open(PROJECTOR, { participants }, [], avatars).draw(3).of(Shape.LEADER);
      return { other: drawn[0].size, mine: drawn.at(-1).size };
    });
    expect(sizes[1].other).toBeLessThan(sizes[0].other * 0.7);
    expect(sizes[2].other).toBeLessThan(sizes[1].other);
    expect(sizes[2].mine).toBeCloseTo(sizes[0].mine);
  });

  it("has obstacles and reach glide to the sizes in force", () => {
    const { participants, avatars } = leaders(1);
    const sized = (radius, leaderReach) => ({
      participants,
      obstacles: { a: { x: 500, y: 500, radius, owner: "me" } },
      sizes: { leaderReach, predatorReach: 1, obstacleScale: 1 },
    });
    const { state, draw } = open(PROJECTOR, sized(40, 100), [], avatars);
    const shown = (frames) => [draw(frames).of(Shape.BALLOON)[0].size, state.reach];
    const before = shown(1);
    state.update(modelWith(sized(20, 50)));
    const shares = [shown(1), shown(40)].map((sizes) => sizes.map((size, i) => size / before[i]));
    expect(before[1]).toBe(100);
    for (const share of shares[0]) expect(share > 0.7 && share < 0.95).toBe(true);
    expect(shares[1]).toEqual([expect.closeTo(0.5), expect.closeTo(0.5)]);
  });

  it("cannot steer the horizon or the flock off a 3D wall", () => {
    const corner = Array.from({ length: 50 }, (_, i) => ({ x: 1500 + i * 4, y: 850, z: 500 }));
    const wall = { stage: DEEP, me: "", tool: undefined };
    const { state, draw, projection } = open({ x: 1920, y: 1080 }, wall, corner);
    expect(draw(1).birds.length).toBeLessThan(50);
    state.update(modelWith({ ...wall, steered: true }));
    draw(100);
    expect(corner.every(({ x, y, z }) => projection.sees(x, y, z, 0))).toBe(true);
    expect(projection.horizon / 1080).toSatisfy((share) => share > 0.5 && share < 0.9);
  });
});

describe("pointers", () => {
  it("stay on the screen and point at whatever is off it", () => {
    const { projection, draw } = open(PHONE, {}, []);
    draw();
    const anywhere = fc.integer({ min: -3000, max: 3000 });
    const points = (x, y) => {
      const pointer = pointerTo(projection, { x, y, z: 0 });
      if (projection.sees(x, y, 0, 0)) return pointer === undefined;
      const [dx, dy] = [projection.x - pointer.x, projection.y - pointer.y];
      const inside = pointer.x > 20 && pointer.x < PHONE.x - 20 && pointer.y > 20 && pointer.y < PHONE.y - 20;
      return inside && (dx * pointer.right + dy * pointer.down) / Math.hypot(dx, dy) > 0.999;
    };
    fc.assert(fc.property(anywhere, anywhere, points), { seed: 1 });
  });

  it("show the flock and my avatar only while they are off the screen", () => {
    const arrows = (flockX, myX) => {
      const flock = Array(40).fill({ x: flockX, y: 450 });
      const changes = { tool: "obstacle", participants: { me: person(0, "leader") } };
      const heads = open(PHONE, changes, flock, [{ x: myX, y: 450 }])
        .draw(20)
        .of(Shape.ARROWHEAD);
      return [...new Set(heads.map(({ x }) => (x < PHONE.x / 2 ? "left" : "right")))];
    };
    expect([arrows(800, 800), arrows(50, 800), arrows(800, 1550), arrows(50, 1550)]).toEqual([
      [],
      ["left"],
      ["right"],
      ["left", "right"],
    ]);
  });
});

describe("a person's bird", () => {
  const ME = { x: 800, y: 450, vx: 4, tag: AvatarTag.bird };
  const asBird = (stage, birdView = true) => ({
    stage: { ...stage, birds: 4, visionCone: 240 },
    tool: "steer",
    birdView,
    participants: { me: person(0, "bird"), other: person(1, "predator") },
  });

  it("is drawn as the bird of the flock with its id would be", () => {
    const [first, second] = [100, 900].map((x) => ({ x, y: 300, vx: 3, vy: 1 }));
    const wall = (birds) => ({ stage: { ...STAGE, birds, species: 2 }, me: "", colouring: "species" });
    const ordinary = open(PROJECTOR, wall(2), [first, second]).draw(3).birds;
    const piloted = open(PROJECTOR, wall(1), [first], [{ ...second, tag: AvatarTag.bird }]).draw(3).birds;
    expect(piloted).toHaveLength(2);
    expect(piloted).toEqual(ordinary.map((bird) => ({ ...bird, size: expect.closeTo(bird.size, 5) })));
  });

  it("has one arrow, which leans the way that the rules pull", () => {
    const pulls = { separation: [0, 0.2], alignment: [0, 0.1], cohesion: [0, 0.1], other: [0, 0] };
    const inspection = { bird: 4, neighbours: [], pulls, velocity: [4, 0] };
    const { draw, projection } = open(PROJECTOR, { ...asBird(STAGE, false), inspection }, [], [ME]);
    const heads = draw(20).of(Shape.ARROWHEAD);
    projection.project(ME.x, ME.y, 0);
    expect(new Set(heads.map(({ x, y }) => `${x} ${y}`)).size).toBe(1);
    expect([heads[0].x > projection.x + 10, heads[0].y > projection.y + 10]).toEqual([true, true]);
  });

  it.each([
    ["2D", STAGE],
    ["3D", DEEP],
  ])("sees nothing outside its vision in %s, when the host says so", (_, stage) => {
    const [ahead, behind, beyond] = [30, -30, 62].map((dx) => ({ x: ME.x + dx, y: ME.y, vx: 4 }));
    const hunter = { ...behind, tag: AvatarTag.predator };
    const obstacles = { a: { x: ME.x, y: ME.y + 75, radius: 10, owner: "" } };
    const picture = (birdView) => {
      const changes = { ...asBird(stage, birdView), obstacles };
      const { draw, renderer, state } = open(PHONE, changes, [ahead, behind, beyond], [ME, hunter]);
      draw(20);
      renderer.ripples.add([{ kind: "find", slot: 1, position: [behind.x, behind.y] }], state.now);
      const { birds, of, labels } = draw(1);
      const standing = [Shape.BALLOON, Shape.STACK, Shape.CRAG].flatMap(of);
      return [
        birds.length,
        of(Shape.PREDATOR).length,
        standing.length,
        labels.some(({ slot }) => slot === 1),
      ];
    };
    expect(picture(false)).toEqual([4, 1, 1, true]);
    expect(picture(true)).toEqual([2, 0, 0, false]);
  });

  it("has all of the screen outside its vision veiled, and no pointer to the flock", () => {
    const { state, draw, projection } = open(PHONE, asBird(STAGE), Array(40).fill({ x: 10, y: 10 }), [ME]);
    const { patches, of } = draw(20);
    const covers = ({ corners }, x, y) => {
      const sides = corners.map((a, i) => {
        const b = corners[(i + 1) % 4];
        return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
      });
      return sides.every((side) => side >= 0) || sides.every((side) => side <= 0);
    };
    const wrong = [];
    for (let x = 1; x < PHONE.x; x += 13) {
      for (let y = 1; y < PHONE.y; y += 13) {
        const point = projection.unproject({ x, y }, 0);
        const seen = state.sight.opacity(point.x, point.y, 0);
        const veiled = patches.some((patch) => patch.opaque && covers(patch, x, y));
        if (seen === 0 ? !veiled : seen === 1 && veiled) wrong.push([x, y]);
      }
    }
    expect(wrong).toEqual([]);
    expect(lostFlock(state, 1)).toBeUndefined();
    expect(of(Shape.ARROWHEAD)).toEqual([]);
  });

  it("sees across a wrapped edge", () => {
    const changes = asBird({ ...STAGE, edges: "wrapped" });
    const [other, mine] = open(PHONE, changes, [{ x: 20, y: 450 }], [{ ...ME, x: 1590 }]).draw(5).birds;
    expect([mine.x, mine.y]).toEqual([expect.closeTo(PHONE.x / 2), expect.closeTo(PHONE.y / 2)]);
    expect(other.x - mine.x).toBeCloseTo((PHONE.x * 0.94) / 4);
  });
});

it("shows a flat pasture from above, whichever sky was chosen", () => {
  const { state } = open(PROJECTOR, { theme: "dusk" }, []);
  const pasture = { columns: 1, soil: Uint8Array.of(9), food: Uint8Array.of(9) };
  const backdrops = [{ pasture }, {}].map((extra) => {
    state.pushFrame({ ...frameOf(2, []), ...extra }, 0);
    return state.theme.backdrop;
  });
  expect(backdrops).toEqual(["land", "clouds"]);
});

describe("a lesson's waypoint", () => {
  const stage = { ...STAGE, waypoint: { position: [1300, 450], strength: 0 } };
  const gold = ({ patches }, opaque) =>
    patches.filter((patch) => patch.rgb === GOLD && patch.opaque === opaque);

  it("has its goal's area drawn to scale", () => {
    const { draw, projection } = open(PROJECTOR, { stage, waypoint: { radius: 200 } }, []);
    const area = gold(draw(), false);
    projection.project(1300, 450, 0);
    expect(area.length).toBeGreaterThan(10);
    for (const [middle, , rim] of area.map(({ corners }) => corners)) {
      expect(middle).toEqual({ x: projection.x, y: projection.y });
      expect(Math.hypot(rim.x - middle.x, rim.y - middle.y)).toBeCloseTo(200 * projection.pixelsPerUnit);
    }
  });

  it("leaves no trace while it is hidden", () => {
    const picture = (changes) => {
      const { shapes, patches } = open(PROJECTOR, changes, []).draw();
      return { shapes, patches };
    };
    expect(picture({ stage, waypoint: { hidden: true } })).toEqual(picture({}));
    expect(picture({ stage })).not.toEqual(picture({}));
  });

  it("is pointed to for a bird that sees only nearby, if that bird was told the way", () => {
    const starsFor = (waypoint) => {
      const participants = { me: person(0, "bird") };
      const model = { stage, waypoint, participants, birdView: true, camera: "follow-me", tool: "steer" };
      const { draw } = open(PHONE, model, [], [{ x: 300, y: 450, vx: 4, tag: AvatarTag.bird }]);
      const middles = gold(draw(30), true).map(({ corners }) => corners[0]);
      return middles.filter(({ x, y }) => x > 0 && x < PHONE.x && y > 0 && y < PHONE.y);
    };
    const [pointer] = starsFor({ pointer: true });
    expect(pointer.x).toBeGreaterThan(PHONE.x * 0.8);
    expect(pointer.y).toBeCloseTo(PHONE.y / 2, -2);
    expect(starsFor({ hidden: true })).toEqual([]);
  });
});
