import { Encoder, type SchemaType, schema, t } from "@colyseus/schema";

// Room for the whole state of a full room; the default of 16 kB would be regrown with a warning.
Encoder.BUFFER_SIZE = 192 * 1024;

// The fields are described in shared/protocol/state.ts.

export const Participant = schema(
  {
    name: t.string(),
    role: t.string(),
    slot: t.uint16(),
    hue: t.uint16(),
    connected: t.boolean(),
    score: t.uint32(),
    followers: t.uint32(),
  },
  "Participant",
);
export type Participant = SchemaType<typeof Participant>;

export const Obstacle = schema(
  { x: t.float64(), y: t.float64(), radius: t.float64(), owner: t.string() },
  "Obstacle",
);

const Weights = schema({ separation: t.float64(), alignment: t.float64(), cohesion: t.float64() }, "Weights");

const Spread = schema(
  { separation: t.array("uint16"), alignment: t.array("uint16"), cohesion: t.array("uint16") },
  "Spread",
);

const Allow = schema(
  { obstacle: t.boolean(), leader: t.boolean(), predator: t.boolean(), vote: t.boolean(), bird: t.boolean() },
  "Allow",
);

const Caps = schema({ leader: t.uint16(), predator: t.uint16() }, "Caps");

const Controls = schema(
  {
    locked: t.boolean(),
    hideNames: t.boolean(),
    nameFilter: t.boolean(),
    eyesUp: t.boolean(),
    message: t.string(),
    allow: t.ref(Allow),
    caps: t.ref(Caps),
    sharing: t.boolean(),
    obstacleLimit: t.uint16(),
    birdView: t.boolean(),
  },
  "Controls",
);

const Sizes = schema(
  { leaderReach: t.float64(), predatorReach: t.float64(), obstacleScale: t.float64() },
  "Sizes",
);

const Round = schema({ seconds: t.uint16(), ballots: t.uint16() }, "Round");

// A room without the feature that writes a field keeps its default.

const Replay = schema(
  {
    active: t.boolean().default(false),
    playing: t.boolean().default(false),
    position: t.uint32().default(0),
  },
  "Replay",
);

const Goal = schema(
  { value: t.float32().default(0), held: t.float32().default(0), met: t.boolean().default(false) },
  "Goal",
);

const Clock = schema({ flown: t.uint32().default(0), turnLeft: t.uint16().default(0) }, "Clock");

export const RoomState = schema(
  {
    mode: t.string(),
    stage: t.string(),
    scenario: t.string(),
    paused: t.boolean(),
    speed: t.float32(),
    controls: t.ref(Controls),
    participants: t.map(Participant),
    obstacles: t.map(Obstacle),
    weights: t.ref(Weights),
    spread: t.ref(Spread),
    voters: t.uint16(),
    voting: t.string(),
    round: t.ref(Round),
    replay: t.ref(Replay),
    lesson: t.string().default(""),
    goal: t.ref(Goal),
    exhibit: t.string().default(""),
    tuning: t.string().default(""),
    sizes: t.ref(Sizes),
    preset: t.string().default(""),
    clock: t.ref(Clock),
    results: t.string().default(""),
    experiment: t.string().default(""),
  },
  "RoomState",
);
export type RoomState = SchemaType<typeof RoomState>;
