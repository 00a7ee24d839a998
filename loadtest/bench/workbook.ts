import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { workbook } from "../../server/http/xlsx.ts";
import { worksheets } from "../../server/room/features/recording/export/sheets.ts";
import { Journal } from "../../server/store/journal.ts";
import { insertRoom, saveRoom } from "../../server/store/rooms.ts";
import { openSqlite } from "../../server/store/sqlite.ts";
import type { Database } from "../../server/store/tables.ts";
import { RECORDING_EVENTS } from "../../shared/protocol/limits.ts";
import { byRule } from "../../shared/scenario/weights.ts";
import { MEGABYTE } from "../driver/run-workload.ts";
import { figure, type Row } from "./measure.ts";

const CODE = "LONG";

/** Every other event is a reading, and the rest are the votes of 30 students. */
async function fillRoom(db: Database): Promise<void> {
  const journal = new Journal();
  await insertRoom(db, { code: CODE, mode: "classroom", hostKeyHash: "" }, journal.take(), 0);
  for (let seq = 0; seq < RECORDING_EVENTS; seq++) {
    const value = (): number => Math.abs(Math.sin(seq));
    const flock = { polarization: value(), milling: value() / 3, nearestNeighbour: 20 * value(), flocks: 3 };
    const [kind, detail] =
      seq % 2
        ? ["vote", { seat: `seat ${seq % 60}` }]
        : ["metrics", { tick: seq, model: "classic", ...flock }];
    const json = JSON.stringify({ ...detail, ...byRule(value) });
    journal.addEvent({ seq, at: Date.now(), position: seq, kind, detail: json });
    if ((seq + 1) % 1000 === 0) await saveRoom(db, { code: CODE, epoch: 0 }, journal.take(), 0);
  }
}

/** The workbook of a room that has as many events as a room keeps. */
export async function* longWorkbook(): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), "flockroom-"));
  const db = await openSqlite(folder);
  try {
    await fillRoom(db);
    const delay = monitorEventLoopDelay({ resolution: 1 });
    const before = process.cpuUsage();
    let [bytes, peak] = [0, 0];
    delay.enable();
    for await (const chunk of workbook(await worksheets(db, CODE, "en"))) {
      bytes += chunk.length;
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
    delay.disable();
    const { user, system } = process.cpuUsage(before);
    yield {
      measure: `The workbook of ${figure(RECORDING_EVENTS)} events`,
      value: (user + system) / 1e6,
      unit: "s of processor time",
      detail: `${figure(bytes / MEGABYTE)} MB`,
    };
    yield {
      measure: "Wait of other work meanwhile",
      value: delay.percentile(99) / 1e6,
      unit: "ms at p99",
      target: { atMost: 66 },
      detail: `longest ${figure(delay.max / 1e6)} ms`,
    };
    yield {
      measure: "The heap meanwhile",
      value: peak / MEGABYTE,
      unit: "MB at its peak",
      target: { atMost: 100 },
    };
  } finally {
    await db.destroy();
    rmSync(folder, { recursive: true, force: true });
  }
}
