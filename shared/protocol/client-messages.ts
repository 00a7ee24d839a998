// Every message that a client may send. Pages import only the types, which keeps zod out of their download.
import { z } from "zod";
import { MAX_TOUCHES, THEMES } from "./exhibit.ts";
import { PENDING } from "./lesson.ts";
import { MESSAGE_LENGTH } from "./limits.ts";
import { blocks, headcount, id, position, weights } from "./schemas.ts";
import { POWER_ROLES } from "./stage.ts";
import { ROLES, SPEEDS, TOOLS } from "./state.ts";
import { MISSIONS, SIDES } from "./tuning.ts";

export interface MessageDeclaration {
  /** A `participant` has a seat, and is stopped by "eyes up front" unless they are also a host. */
  from: "anyone" | "participant" | "host" | "wall";
  /** Only a message that leaves the live flock alone makes sense while the room watches a replay. */
  inReplay: boolean;
  schema: z.ZodType;
}

const nothing = z.union([z.null(), z.strictObject({})], "expected no content").optional();
const point = { x: z.number(), y: z.number() };
const toggle = z.boolean().exactOptional();

export const CLIENT_MESSAGES = {
  role: { from: "participant", inReplay: false, schema: z.strictObject({ role: z.enum(ROLES) }) },
  /** A leader or predator flies to the point and stays. A bird heads for it for three seconds at most. */
  steer: { from: "participant", inReplay: false, schema: z.strictObject(point) },
  /** Lets the rules fly one's bird at once. */
  "steer:stop": { from: "participant", inReplay: false, schema: nothing },
  "obstacle:place": {
    from: "participant",
    inReplay: false,
    schema: z.strictObject({ ...point, radius: z.number().optional() }),
  },
  "obstacle:move": { from: "participant", inReplay: false, schema: z.strictObject({ id, ...point }) },
  "obstacle:remove": { from: "participant", inReplay: false, schema: z.strictObject({ id }) },
  vote: { from: "participant", inReplay: false, schema: weights },
  /** Pulses one's avatar on every screen. */
  find: { from: "participant", inReplay: false, schema: nothing },
  /** Answers the step's question. The answer may be changed until the question closes. */
  answer: { from: "participant", inReplay: true, schema: z.strictObject({ choice: z.int().min(0) }) },

  /** Asks for a keyframe, then this many blocks per frame; all when absent. */
  stream: { from: "anyone", inReplay: true, schema: z.strictObject({ blocks }).default({}) },
  /** Starts `inspection` messages about a bird, or stops them when it is absent. */
  inspect: {
    from: "anyone",
    inReplay: true,
    schema: z.strictObject({ bird: z.int().min(0).optional() }).default({}),
  },

  /**
   * Every finger now on a touch-screen wall. Repeat it within a second, or they are lifted. `id` is any
   * number that stays the same while its finger is down.
   */
  hands: {
    from: "wall",
    inReplay: false,
    schema: z.strictObject({
      hands: z
        .array(z.strictObject({ id: z.number(), ...point, role: z.enum(POWER_ROLES) }))
        .max(MAX_TOUCHES),
    }),
  },
  /** Sent on joining, and when the wall is turned. */
  wall: { from: "wall", inReplay: true, schema: z.strictObject({ upright: z.boolean() }) },

  "host:pause": { from: "host", inReplay: false, schema: nothing },
  "host:resume": { from: "host", inReplay: false, schema: nothing },
  /** Pauses, then advances one tick. */
  "host:step": { from: "host", inReplay: false, schema: nothing },
  "host:speed": { from: "host", inReplay: true, schema: z.strictObject({ speed: z.literal(SPEEDS) }) },
  /** Starts the flock afresh. */
  "host:reset": {
    from: "host",
    inReplay: false,
    schema: z.strictObject({ newSeed: z.boolean().optional() }).default({}),
  },
  /** When only parameters, options, weights or the bird count differ, the birds fly on, unless `restart`. */
  "host:scenario": {
    from: "host",
    inReplay: false,
    schema: z
      .strictObject({
        preset: id.optional(),
        scenario: z.unknown().optional(),
        restart: z.boolean().optional(),
      })
      .refine(
        (choice) => choice.preset !== undefined || choice.scenario !== undefined,
        "expected a preset or a scenario",
      ),
  },
  /** Removes every obstacle. */
  "host:clear": { from: "host", inReplay: false, schema: nothing },

  "host:controls": {
    from: "host",
    inReplay: true,
    schema: z.strictObject({
      locked: toggle,
      hideNames: toggle,
      nameFilter: toggle,
      eyesUp: toggle,
      message: z.string().max(MESSAGE_LENGTH).exactOptional(),
      allow: z.partialRecord(z.enum(TOOLS), z.boolean()).exactOptional(),
      caps: z.partialRecord(z.enum(POWER_ROLES), headcount).exactOptional(),
      sharing: toggle,
      obstacleLimit: headcount.exactOptional(),
      birdView: toggle,
    }),
  },
  "host:rename": { from: "host", inReplay: true, schema: z.strictObject({ id, name: z.string() }) },
  "host:remove": { from: "host", inReplay: true, schema: z.strictObject({ id }) },
  "host:assign": { from: "host", inReplay: false, schema: z.strictObject({ id, role: z.enum(ROLES) }) },
  /** Deals this many of each role at random among those present; the rest observe. */
  "host:shuffle": {
    from: "host",
    inReplay: false,
    schema: z.strictObject({ leader: headcount, predator: headcount, bird: headcount.default(0) }),
  },

  "host:voting": {
    from: "host",
    inReplay: false,
    schema: z.discriminatedUnion("voting", [
      z.strictObject({ voting: z.enum(["live", "locked"]) }),
      z.strictObject({ voting: z.literal("sealed"), seconds: z.int().min(1).max(3600) }),
    ]),
  },
  /** Ends a timed round, puts its result in force and locks the vote. */
  "host:reveal": { from: "host", inReplay: false, schema: nothing },

  /** Shows everybody the recording. Positions count frames, as in the `Timeline`. */
  "host:replay": {
    from: "host",
    inReplay: true,
    schema: z.strictObject({ position: position.optional(), playing: z.boolean().optional() }).default({}),
  },
  /** Returns from the replay to the live flock, which has waited. */
  "host:live": { from: "host", inReplay: true, schema: nothing },
  /** Makes the checkpoint at or before this position the live flock, paused and with no votes. */
  "host:branch": { from: "host", inReplay: true, schema: z.strictObject({ position }) },

  /** Starts a lesson from the catalogue, or ends the lesson. Only the upload route may give a whole `lesson`. */
  "host:lesson": {
    from: "host",
    inReplay: false,
    schema: z.strictObject({ name: id.optional(), lesson: z.unknown().optional() }).default({}),
  },
  /** Goes to the lesson's next step, or to the one given. With `seen`, only if the lesson still stands there. */
  "host:next": {
    from: "host",
    inReplay: false,
    schema: z
      .strictObject({
        step: z.int().min(0).optional(),
        seen: z.strictObject({ step: z.int().min(0), pending: z.enum(PENDING).optional() }).optional(),
      })
      .default({}),
  },
  /** Flies the step's round once more, with another seed and without its question. */
  "host:again": { from: "host", inReplay: false, schema: nothing },
  /** Closes the step's question and shows everybody the answers. */
  "host:answers": { from: "host", inReplay: true, schema: nothing },

  /** Starts the tuner on a mission, or cancels it when `mission` is absent. */
  "host:tune": {
    from: "host",
    inReplay: false,
    schema: z.strictObject({ mission: z.enum(MISSIONS).optional() }).default({}),
  },
  /** Scores the vote in force against the tuned weights and shows everybody, or hides that. */
  "host:compare": { from: "host", inReplay: false, schema: z.strictObject({ shown: z.boolean() }) },
  /** Clears the votes and flies one side of the comparison. */
  "host:adopt": { from: "host", inReplay: false, schema: z.strictObject({ side: z.enum(SIDES) }) },

  /** Starts an experiment that varies this field of the scene, or stops it when `field` is absent. */
  "host:experiment": {
    from: "host",
    inReplay: false,
    schema: z.strictObject({ field: id.optional(), metric: id.optional() }).default({}),
  },
  /** Shows or hides the experiment on the projector, or plots another of its metrics. */
  "host:plot": {
    from: "host",
    inReplay: true,
    schema: z.strictObject({ shown: toggle, metric: id.exactOptional() }),
  },

  "host:exhibit": {
    from: "host",
    inReplay: false,
    schema: z.strictObject({
      token: toggle,
      tour: toggle,
      record: toggle,
      theme: z.enum(THEMES).exactOptional(),
      turnSeconds: z.int().min(10).max(3600).exactOptional(),
    }),
  },
} as const satisfies Record<string, MessageDeclaration>;

export type MessageType = keyof typeof CLIENT_MESSAGES;

/** What a client sends, by message type. */
export type ClientMessages = { [Type in MessageType]: z.input<(typeof CLIENT_MESSAGES)[Type]["schema"]> };

/** What a handler is given, once the message has been checked and its defaults filled in. */
export type Payload<Type extends MessageType> = z.output<(typeof CLIENT_MESSAGES)[Type]["schema"]>;

export type ControlChanges = Payload<"host:controls">;
export type WallTouch = Payload<"hands">["hands"][number];
