import type { Sheet } from "../../../../shared/protocol/api.ts";
import { FRAMES_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import type { Controls } from "../../../../shared/protocol/state.ts";
import { RULES } from "../../../../shared/scenario/weights.ts";
import { eventsOf } from "../../../store/history.ts";
import { itemsOf } from "../../../store/rooms.ts";
import type { Database } from "../../../store/tables.ts";
import { type Seat, shownName } from "../../core/seat.ts";

type Row = unknown[];

/** The kind of event that each sheet lists, and the fields of it that get columns. */
const LAYOUTS: Record<"votes" | "answers", { kind: string; fields: readonly string[] }> = {
  votes: { kind: "vote", fields: RULES },
  answers: { kind: "answer", fields: ["step", "question", "answer", "correct"] },
};

/** A sheet's rows, its heading first. Names are looked up now, so a hidden or removed name stays out. */
export async function* sheetRows(db: Database, code: string, sheet: Sheet): AsyncGenerator<Row> {
  const [controls] = await itemsOf<Controls>(db, code, "controls");
  const seats = await itemsOf<Seat>(db, code, "seat");
  const names = new Map(seats.map((seat) => [seat.id, shownName(seat, controls?.hideNames)]));
  const numbers = new Map<unknown, number>();
  const who = (seat: unknown): Row => {
    if (seat === undefined) return ["", ""];
    if (!numbers.has(seat)) numbers.set(seat, numbers.size + 1);
    return [numbers.get(seat), names.get(seat as string) ?? ""];
  };

  async function* listing(
    kind: string | undefined,
    heading: Row,
    cells: (kind: string, detail: Record<string, unknown>) => Row | undefined,
  ): AsyncGenerator<Row> {
    yield ["time (UTC)", "seconds flown", ...heading];
    for await (const event of eventsOf(db, code, kind ? [kind] : undefined)) {
      const row = cells(event.kind, JSON.parse(event.detail));
      if (row) yield [new Date(event.at), Number((event.position / FRAMES_PER_SECOND).toFixed(1)), ...row];
    }
  }

  if (sheet === "events") {
    yield* listing(undefined, ["event", "participant", "name", "detail"], (kind, { seat, ...detail }) =>
      kind === "metrics"
        ? undefined
        : [kind, ...who(seat), Object.keys(detail).length > 0 ? JSON.stringify(detail) : ""],
    );
  } else if (sheet === "metrics") {
    const fields = await metricFields(db, code);
    yield* listing("metrics", fields, (_kind, detail) => fields.map((field) => detail[field]));
  } else {
    const { kind, fields } = LAYOUTS[sheet];
    yield* listing(kind, ["participant", "name", ...fields], (_kind, detail) => [
      ...who(detail.seat),
      ...fields.map((field) => detail[field]),
    ]);
  }
}

const MOST_METRICS = 64;

/** Models add metrics of their own, and a lesson may use several models. */
async function metricFields(db: Database, code: string): Promise<string[]> {
  const fields = new Set(["tick", "model", ...RULES]);
  for await (const { detail } of eventsOf(db, code, ["metrics"])) {
    for (const field of Object.keys(JSON.parse(detail))) if (fields.size < MOST_METRICS) fields.add(field);
  }
  return [...fields];
}
