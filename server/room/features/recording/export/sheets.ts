// Programs read the released columns by name and by place, so a new column goes at the end.

import { SHEETS, type Sheet } from "../../../../../shared/protocol/api.ts";
import { FRAMES_PER_SECOND } from "../../../../../shared/protocol/limits.ts";
import type { Controls } from "../../../../../shared/protocol/state.ts";
import { RULES } from "../../../../../shared/scenario/weights.ts";
import { itemsOf } from "../../../../store/rooms.ts";
import type { Database } from "../../../../store/tables.ts";
import { type Seat, shownName } from "../../../core/seat.ts";
import { CONTROLS_ITEM } from "../../../people/room-settings.ts";
import { cellOf, numberIn, type Row, textIn } from "./cells.ts";
import { type Entry, entriesOf } from "./entries.ts";
import { lessonRecords, questionIn } from "./lesson-records.ts";
import { chartTables, resultRows } from "./results.ts";

const WHEN = ["time (UTC)", "seconds flown"];
const WHO = ["participant", "name"];
const WHERE = ["lesson", "step"];
const MOST_METRICS = 64;
const MOST_CHARTS = 20;

type Rows = (db: Database, code: string, language: string) => AsyncGenerator<Row>;

function when({ at, position }: Entry): Row {
  return [new Date(at), Number((position / FRAMES_PER_SECOND).toFixed(1))];
}

function where({ lesson, step }: Entry, language: string): Row {
  return [textIn(lesson, language), step];
}

/** Names are looked up now, so a hidden or removed name stays out. */
async function roster(db: Database, code: string): Promise<(entry: Entry) => Row> {
  const [controls] = await itemsOf<Controls>(db, code, CONTROLS_ITEM);
  const seats = await itemsOf<Seat>(db, code, "seat");
  const names = new Map<unknown, string>(
    seats.map((seat) => [seat.id, shownName(seat, controls?.hideNames)]),
  );
  return ({ participant, detail }) => [participant, names.get(detail.seat)];
}

const answerRows: Rows = async function* (db, code, language) {
  const who = await roster(db, code);
  yield [...WHEN, ...WHO, "step", "question", "answer", "correct", "lesson", "answered"];
  // An answer's event is in English. The question's event just before it has the translations.
  let asked: ReturnType<typeof questionIn>;
  const kinds = ["question", "answer", "no-answer"];
  for await (const entry of entriesOf(db, code, (kind) => kinds.includes(kind))) {
    if (entry.kind === "question") {
      asked = questionIn(entry);
      continue;
    }
    const { step, question, answer, correct } = entry.detail;
    const choice = asked?.choices.find(({ en }) => en === answer);
    yield [
      ...when(entry),
      ...who(entry),
      cellOf(step),
      textIn(asked?.text, language) ?? cellOf(question),
      numberIn(answer) ?? textIn(choice, language) ?? cellOf(answer),
      cellOf(correct),
      textIn(entry.lesson, language),
      entry.kind === "answer",
    ];
  }
};

const voteRows: Rows = async function* (db, code, language) {
  const who = await roster(db, code);
  yield [...WHEN, ...WHO, ...RULES, ...WHERE];
  for await (const entry of entriesOf(db, code, (kind) => kind === "vote")) {
    const vote = RULES.map((rule) => cellOf(entry.detail[rule]));
    yield [...when(entry), ...who(entry), ...vote, ...where(entry, language)];
  }
};

const metricRows: Rows = async function* (db, code, language) {
  const readings = (): AsyncGenerator<Entry> => entriesOf(db, code, (kind) => kind === "metrics");
  // Models add metrics of their own, and a lesson may use several models.
  const found = new Set(["tick", "model", ...RULES]);
  for await (const { detail } of readings()) {
    for (const field of Object.keys(detail)) if (found.size < MOST_METRICS) found.add(field);
  }
  const fields = [...found];
  yield [...WHEN, ...fields, ...WHERE];
  for await (const entry of readings()) {
    yield [...when(entry), ...fields.map((field) => cellOf(entry.detail[field])), ...where(entry, language)];
  }
};

const eventRows: Rows = async function* (db, code, language) {
  const who = await roster(db, code);
  yield [...WHEN, "event", ...WHO, "detail", ...WHERE];
  for await (const entry of entriesOf(db, code, (kind) => kind !== "metrics")) {
    const { seat: _, ...detail } = entry.detail;
    const json = Object.keys(detail).length > 0 ? cellOf(detail) : undefined;
    yield [...when(entry), entry.kind, ...who(entry), json, ...where(entry, language)];
  }
};

const ROWS: Record<Sheet, Rows> = {
  results: resultRows,
  answers: answerRows,
  votes: voteRows,
  metrics: metricRows,
  events: eventRows,
};

/** A sheet's rows, its heading first. `language` is for the lesson's own texts; headings are always English. */
export function sheetRows(db: Database, code: string, sheet: Sheet, language = "en"): AsyncGenerator<Row> {
  return ROWS[sheet](db, code, language);
}

export interface Worksheet {
  name: string;
  rows: Iterable<Row> | AsyncIterable<Row>;
}

/** Every sheet, with one for each chart after the results. Their rows are read only when asked for. */
export async function worksheets(db: Database, code: string, language: string): Promise<Worksheet[]> {
  const [results, ...others] = SHEETS.map((sheet) => ({
    name: sheet[0].toUpperCase() + sheet.slice(1),
    rows: sheetRows(db, code, sheet, language),
  }));
  const charts = (await lessonRecords(db, code))
    .flatMap((lesson) => [...chartTables(lesson, language)])
    .slice(-MOST_CHARTS)
    .map(([measure, rows], at) => ({ name: `Chart ${at + 1} ${measure}`, rows }));
  return [results, ...charts, ...others];
}
