import { describe, expect, it } from "vitest";
import { AvatarTag } from "../../../shared/codec/frame.ts";
import { pilotedBirdId } from "../../../shared/protocol/stage.ts";
import { openClassroom } from "../../support/classroom.ts";
import { scratchDatabase } from "../../support/database.ts";

const store = scratchDatabase();
const radii = ({ state }) => Object.values(state.obstacles).map(({ radius }) => radius);
const rolesIn = ({ state }) => Object.values(state.participants).map(({ role }) => role);
const lessonOf = (...steps) => ({
  title: "A",
  steps: steps.map((step) => ({ title: "B", prompt: "C", ...step })),
});

async function withClass(students, work) {
  const room = await openClassroom(store.db, { students });
  try {
    await work(room);
  } finally {
    await room.close();
  }
}

async function fillWithObstacles(room, each = 5) {
  for (const [at, student] of room.students.entries())
    for (let nth = 0; nth < each; nth++)
      student.send("obstacle:place", { x: 20 + 25 * at, y: 50 + 100 * nth });
  await room.fly(3);
}

describe("shared sizes", () => {
  it("survive a crash, and so does what people asked for", () =>
    withClass(30, async (room) => {
      await fillWithObstacles(room);
      const full = room.stage.obstacleRadius.default;
      const [shared] = radii(room);
      expect(shared).toBeLessThan(full / 2);
      await room.wake();
      expect(radii(room)[0] / shared).toBeCloseTo(1, 1);
      await room.act("host:controls", { sharing: false });
      await room.fly(5);
      expect(new Set(radii(room))).toEqual(new Set([full]));
    }));

  it("are replayed as they were, and a branch starts from what was asked for", () =>
    withClass(30, async (room) => {
      await fillWithObstacles(room);
      for (const student of room.students) student.send("role", { role: "leader" });
      await room.fly(8);
      const [shared, sizes] = [radii(room), room.state.sizes];
      await room.act("host:controls", { sharing: false });
      await room.fly(8);
      await room.act("host:replay", { position: 190 });
      await room.fly(5, () => room.state.replay.active);
      expect([radii(room), room.state.sizes]).toEqual([shared, sizes]);
      await room.act("host:branch", { position: 190 });
      await room.fly(1);
      expect(new Set(radii(room))).toEqual(new Set([room.stage.obstacleRadius.default]));
    }));
});

describe("a host's limit on obstacles", () => {
  it("removes the latest beyond it, tells each seat, and refuses more", () =>
    withClass(2, async (room) => {
      const [ana] = room.students;
      await fillWithObstacles(room, 3);
      await room.act("host:controls", { obstacleLimit: 1 });
      expect(Object.values(room.state.obstacles).map(({ y }) => y)).toEqual([50, 50]);
      expect(ana.last.seat.obstacleLimit).toBe(1);
      expect(await ana.refusalOf("obstacle:place", { x: 1, y: 1 })).toMatchObject({
        reason: "obstacle-limit",
        message: expect.stringContaining("1 obstacle."),
      });
      await room.act("host:controls", { obstacleLimit: 50 });
      expect([ana.last.seat.obstacleLimit, room.state.controls.obstacleLimit]).toEqual([5, 5]);
    }));

  it("knows which are the latest after the room has slept", () =>
    withClass(4, async (room) => {
      await fillWithObstacles(room);
      await room.wake();
      await room.act("host:controls", { obstacleLimit: 1 });
      expect(Object.values(room.state.obstacles).map(({ y }) => y)).toEqual([50, 50, 50, 50]);
    }));
});

describe("the bird role", () => {
  it("takes any number, each of whom can ask what the rules would do", () =>
    withClass(100, async (room) => {
      for (const student of room.students) {
        student.send("role", { role: "bird" });
        student.send("inspect", { bird: pilotedBirdId(room.stage, student.seat.slot) });
      }
      await room.fly(1);
      expect([...room.frame.avatars.tag]).toEqual(Array(100).fill(AvatarTag.bird));
      expect(room.students.map(({ last }) => last.inspection?.bird)).toEqual(
        room.students.map(({ seat }) => room.stage.birds + seat.slot),
      );
    }));

  it("can be forbidden, dealt, and is refused among geese", () =>
    withClass(4, async (room) => {
      const [ana] = room.students;
      await ana.refusalOf("role", { role: "bird" });
      await room.act("host:controls", { allow: { bird: false } });
      expect(ana.seat.role).toBe("observer");
      expect((await ana.refusalOf("role", { role: "bird" })).reason).toBe("tool-forbidden");
      await room.act("host:shuffle", { leader: 0, predator: 1, bird: 3 });
      expect(rolesIn(room).sort()).toEqual(["bird", "bird", "bird", "predator"]);
      await room.act("host:scenario", { preset: "v-formation" });
      expect((await ana.refusalOf("role", { role: "bird" })).message).toContain("in this model");
      const dealt = rolesIn(room);
      const among = "in this model";
      await expect(room.act("host:shuffle", { leader: 0, predator: 0, bird: 4 })).rejects.toThrow(among);
      await expect(room.act("host:assign", { id: ana.seat.id, role: "bird" })).rejects.toThrow(among);
      expect(rolesIn(room)).toEqual(dealt);
    }));
});

describe("a lesson", () => {
  it("sets sharing, the obstacle limit and the bird's view for a step, and gives the host's back", () =>
    withClass(3, async (room) => {
      const settings = () => {
        const { sharing, obstacleLimit, birdView } = room.state.controls;
        return [sharing, obstacleLimit, birdView];
      };
      const goal = { text: "D", measure: "following", atLeast: 0.9 };
      await room.act("host:controls", { obstacleLimit: 4 });
      await room.act("host:lesson", {
        lesson: lessonOf(
          { tools: ["obstacle"], obstacleLimit: 2, sharing: false, deal: { bird: 30 }, birdView: true },
          { tools: ["leader"] },
          { tools: ["leader"], goal },
          { tools: ["leader"], goal, sharing: true },
        ),
      });
      expect(rolesIn(room)).toEqual(["bird", "bird", "bird"]);
      const seen = [];
      for (let step = 0; step < 5; step++) {
        seen.push(settings());
        if (step < 4) await room.act("host:next");
      }
      expect(seen).toEqual([
        [false, 2, true],
        [true, 5, false],
        [false, 5, false],
        [true, 5, false],
        [true, 4, false],
      ]);
    }));

  it.each([
    [{ obstacleLimit: 1 }, "Nobody may place obstacles"],
    [{ birdView: true }, "Nobody flies as a bird"],
    [{ scenario: "geese", tools: ["bird"] }, "cannot fly as birds"],
  ])("is refused with %j", (step, why) =>
    withClass(0, (room) => expect(room.act("host:lesson", { lesson: lessonOf(step) })).rejects.toThrow(why)),
  );
});
