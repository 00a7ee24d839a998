import { setTimeout as sleep } from "node:timers/promises";
import { openSqlite } from "../../server/store/sqlite.ts";
import { RECORDING_EVENTS } from "../../shared/protocol/limits.ts";
import { byRule } from "../../shared/scenario/weights.ts";
import { MEGABYTE } from "../driver/run-workload.ts";
import { TestBed } from "../driver/test-bed.ts";
import { figure, quantile, type Row } from "./measure.ts";

const EVENTS_PER_INSERT = 100;

/** Every other event is a reading, and the rest are the votes of 30 students. */
function eventAt(seq: number): { kind: string; detail: string } {
  const value = (): number => Math.abs(Math.sin(seq));
  const flock = { polarization: value(), milling: value() / 3, nearestNeighbour: 20 * value(), flocks: 3 };
  const [kind, detail] =
    seq % 2 ? ["vote", { seat: `seat ${seq % 60}` }] : ["metrics", { tick: seq, model: "classic", ...flock }];
  return { kind, detail: JSON.stringify({ ...detail, ...byRule(value) }) };
}

/** From this process, so that the server's memory holds nothing of it. */
async function fillRoom(folder: string, code: string): Promise<void> {
  const db = await openSqlite(folder);
  const at = Date.now();
  for (let first = 0; first < RECORDING_EVENTS; first += EVENTS_PER_INSERT) {
    const events = Array.from({ length: EVENTS_PER_INSERT }, (_, index) => {
      const seq = first + index;
      return { code, seq, at, stored_at: at, position: seq, ...eventAt(seq) };
    });
    await db
      .insertInto("events")
      .values(events)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  await db.destroy();
}

/** A real server sends the workbook of a room that has as many events as a room keeps. */
export async function* longWorkbook(): AsyncGenerator<Row> {
  const bed = await TestBed.start();
  try {
    const { code, hostKey } = await bed.createRoom({ mode: "classroom" });
    await fillRoom(bed.data, code);
    const before = (await bed.metrics()).process_resident_memory_bytes;
    const began = performance.now();
    const headers = { authorization: `Bearer ${hostKey}` };
    const file = fetch(`${bed.root}/api/rooms/${code}/workbook.xlsx`, { headers }).then((response) => {
      if (!response.ok) throw new Error(`The workbook was refused with ${response.status}.`);
      return response.arrayBuffer();
    });
    const waits: number[] = [];
    let peak = before;
    while (!(await Promise.race([file, sleep(50)]))) {
      const asked = performance.now();
      peak = Math.max(peak, (await bed.metrics()).process_resident_memory_bytes);
      waits.push(performance.now() - asked);
    }
    yield {
      measure: `The workbook of ${figure(RECORDING_EVENTS)} events`,
      value: (performance.now() - began) / 1000,
      unit: "s",
      detail: `${figure((await file).byteLength / MEGABYTE)} MB`,
    };
    yield {
      measure: "Wait of another request meanwhile",
      value: quantile(waits, 0.99),
      unit: "ms at p99",
      target: { atMost: 66 },
      detail: `longest ${figure(Math.max(...waits))} ms`,
    };
    yield {
      measure: "Server memory that it adds",
      value: (peak - before) / MEGABYTE,
      unit: "MB at its peak",
      target: { atMost: 100 },
      detail: `to ${figure(before / MEGABYTE)} MB`,
    };
  } finally {
    await bed.stop();
  }
}
