import { endurance, roostCost } from "../starlings/endurance.ts";
import { fieldTable } from "../starlings/field-table.ts";
import { abm } from "./abm.ts";
import { allocation } from "./allocation.ts";
import { boidsPackage } from "./boids-package.ts";
import { codec } from "./codec.ts";
import { crowd } from "./crowd.ts";
import { crowding } from "./crowding.ts";
import { day } from "./day.ts";
import { earlierRooms } from "./earlier-rooms.ts";
import { earlierSteps } from "./earlier-steps.ts";
import { heavyRoom } from "./heavy-room.ts";
import { lessons } from "./lessons.ts";
import { life } from "./life.ts";
import { link } from "./link.ts";
import { metrics } from "./metrics.ts";
import { nearest } from "./nearest.ts";
import { page } from "./page.ts";
import { scaling } from "./scaling.ts";
import { step } from "./step.ts";
import { stream } from "./stream.ts";
import { runSuite, type Suite } from "./suite.ts";
import { tenfold } from "./tenfold.ts";
import { threads } from "./threads.ts";
import { tuner } from "./tuner.ts";
import { vFormation } from "./v-formation.ts";
import { wall } from "./wall.ts";
import { longWorkbook } from "./workbook.ts";

const BENCHMARKS: Suite = {
  step,
  boids: boidsPackage,
  nearest,
  threads,
  scaling,
  crowding,
  stream,
  codec,
  metrics,
  allocation,
  tenfold,
  abm,
  "heavy-room": heavyRoom,
};

await runSuite(BENCHMARKS, {
  crowd,
  "earlier-rooms": earlierRooms,
  "earlier-steps": earlierSteps,
  lessons,
  page,
  "v-formation": vFormation,
  wings: fieldTable,
  endurance,
  roost: roostCost,
  tuner,
  life,
  day,
  wall,
  link,
  workbook: longWorkbook,
});
