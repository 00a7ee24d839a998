import type { ResultRow } from "../../../../../shared/protocol/lesson.ts";
import type { RoomContext, Writes } from "../../../core/context.ts";

const RESULTS_ITEM = "lesson-results";
/** Every page is sent them all. The results sheet keeps the older ones. */
const MOST_ROWS = 60;

type Needs = Pick<RoomContext, "journal" | "events"> & Writes<"results">;

/** What the rounds of the latest lesson came to. */
export class Results {
  rows: ResultRow[];
  private readonly room: Needs;

  constructor(room: Needs) {
    this.room = room;
    this.rows = room.journal.recallOne<ResultRow[]>(RESULTS_ITEM) ?? [];
    this.show();
  }

  add(row: ResultRow): void {
    this.set([...this.rows, row].slice(-MOST_ROWS));
    this.room.events.emit({ kind: "result", detail: { ...row, step: row.step + 1 } });
  }

  clear(): void {
    this.set([]);
  }

  private set(rows: ResultRow[]): void {
    this.rows = rows;
    this.room.journal.put(RESULTS_ITEM, rows);
    this.show();
  }

  private show(): void {
    this.room.state.results = this.rows.length > 0 ? JSON.stringify(this.rows) : "";
  }
}
