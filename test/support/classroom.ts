import { randomBytes } from "node:crypto";
import { unpackMultiple } from "msgpackr";
import { pino } from "pino";
import { Capacity } from "../../server/room/core/capacity.ts";
import { hashKey } from "../../server/room/core/keys.ts";
import { RoomState } from "../../server/room/core/state.ts";
import { sheetRows } from "../../server/room/features/recording/export/sheets.ts";
import { chooseScenario } from "../../server/room/flock/scenario-choice.ts";
import { SCENARIO_ITEM } from "../../server/room/flock/simulation-control.ts";
import { Session } from "../../server/room/session/session.ts";
import { SAME_THREAD } from "../../server/sim/engine/hosts.ts";
import { Journal } from "../../server/store/journal.ts";
import { claimRoom, insertRoom } from "../../server/store/rooms.ts";
import { FrameDecoder } from "../../shared/codec/decoder.ts";
import { DEFAULT_LIMITS, FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";

const HOST_KEY = "the-host-key-of-this-classroom";

/** A real classroom on a real database, without sockets or a timer: it flies as fast as it is asked to. */
export async function openClassroom(db, { students = 3, limits: lower } = {}) {
  const code = randomBytes(4).toString("hex");
  const limits = { ...DEFAULT_LIMITS, ...lower };
  let time = Date.now();
  const log = pino({ level: "silent" });
  const services = {
    limits,
    db,
    flavour: "sqlite",
    log,
    engines: SAME_THREAD,
    capacity: new Capacity(limits),
    now: () => time,
  };
  const journal = new Journal();
  journal.put(SCENARIO_ITEM, chooseScenario({ scenario: { model: "classic", birds: 20 } }, limits));
  await insertRoom(db, { code, mode: "classroom", hostKeyHash: hashKey(HOST_KEY) }, journal.take(), time);

  let session;
  let state;
  let decoder;
  const classroom = {
    students: [],
    /** What the projector shows. */
    frame: undefined,
    get state() {
      return state.toJSON();
    },
    get stage() {
      return JSON.parse(state.stage);
    },
    get lesson() {
      return state.lesson ? JSON.parse(state.lesson) : undefined;
    },
    get goal() {
      return state.goal.toJSON();
    },
    get metrics() {
      return classroom.host.last.metrics.metrics;
    },
    async update() {
      time += 1000 / FRAMES_PER_SECOND;
      await session.update();
      await session.published;
    },
    /** Flies for this long, or until `each` returns true. Gives the seconds that passed. */
    async fly(seconds, each = () => false) {
      let frames = 0;
      while (frames < seconds * FRAMES_PER_SECOND && !each(frames / FRAMES_PER_SECOND)) {
        await classroom.update();
        frames++;
      }
      return frames / FRAMES_PER_SECOND;
    },
    /** Does as a route does. Rejects with the refusal, if there is one. */
    async act(type, payload) {
      const outcomes = await Promise.allSettled([session.hostAction(type, payload), classroom.update()]);
      for (const { reason } of outcomes) if (reason) throw reason;
    },
    async join(options = { seat: randomBytes(16).toString("hex") }) {
      const person = { options, last: {} };
      const send = (packet) => {
        const [type] = unpackMultiple(packet.subarray(1, 2 + (packet[1] & 0x1f)));
        const body = packet.subarray(2 + type.length);
        if (type !== "flock") [person.last[type]] = unpackMultiple(body);
        else if (options.hostKey) classroom.frame = decoder.decode(body);
      };
      const [member] = await Promise.all([
        session.join({ send, backlog: 0, close() {} }, options),
        classroom.update(),
      ]);
      return Object.assign(person, {
        seat: member.seat,
        send: (type, payload) => session.receive(member, type, payload),
        leave: () => session.leave(member, true),
        async refusalOf(type, payload) {
          person.last.refused = undefined;
          person.send(type, payload);
          await classroom.update();
          return person.last.refused;
        },
      });
    },
    /** Opens the room from what is stored. The session before is not closed first, just as in a crash. */
    async wake() {
      state = new RoomState();
      decoder = new FrameDecoder();
      session = await Session.open(await claimRoom(db, code), services, state, () => {});
      classroom.host = await classroom.join({ seat: HOST_KEY, hostKey: HOST_KEY, watch: true });
      for (let at = 0; at < students; at++) {
        classroom.students[at] = await classroom.join(classroom.students[at]?.options);
      }
    },
    skip(milliseconds) {
      time += milliseconds;
    },
    /** Changes each stored item of a kind, behind the room's back. */
    async rewrite(kind, change) {
      const items = await db
        .selectFrom("items")
        .selectAll()
        .where("code", "=", code)
        .where("kind", "=", kind)
        .execute();
      for (const { id, value } of items) {
        await db
          .updateTable("items")
          .set({ value: JSON.stringify(change(JSON.parse(value), time)) })
          .where((row) => row.and({ code, kind, id }))
          .execute();
      }
    },
    async sheet(name) {
      await session.flush();
      const rows = [];
      for await (const row of sheetRows(db, code, name)) rows.push(row.slice(2));
      return rows.slice(1);
    },
    close: () => session.close(),
  };
  await classroom.wake();
  return classroom;
}
