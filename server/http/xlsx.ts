// An Excel workbook is a zip of XML parts (ECMA-376). The small libraries for it hold every cell in memory,
// so the parts are written here a few rows at a time, and zipped as the reader takes them.

import { Readable } from "node:stream";
import { ZipFile } from "yazl";
import type { Cell, Row } from "../room/features/recording/export/cells.ts";
import type { Worksheet } from "../room/features/recording/export/sheets.ts";

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

const ROWS_PER_CHUNK = 200;
const LONGEST_TEXT = 32_767;
const DAY_MS = 86_400_000;
/** Spreadsheets count days from the end of 1899. */
const DAYS_TO_1970 = 25_569;
const COLUMN_WIDTH = { date: 17, most: 50, padding: 3 };

/** Places in `cellXfs` below. `quotePrefix` keeps a text such as "=1+1" text even after it is edited. */
const STYLE = { text: 1, heading: 2, date: 3 };
const STYLES = `<styleSheet xmlns="${MAIN}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyFont="1"/>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const FROZEN_HEADING =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** Excel refuses a whole file for one character that XML forbids, and reads `_x0041_` as "A". */
function escaped(text: string): string {
  return text
    .slice(0, LONGEST_TEXT)
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

function cellXml(cell: Cell, column: number, row: number): string {
  if (cell === undefined) return "";
  const start = `<c r="${columnName(column)}${row}"`;
  if (typeof cell === "number") return `${start}><v>${cell}</v></c>`;
  if (cell instanceof Date) {
    return `${start} s="${STYLE.date}"><v>${cell.getTime() / DAY_MS + DAYS_TO_1970}</v></c>`;
  }
  const text = typeof cell === "string" ? escaped(cell) : cell ? "yes" : "no";
  const style = row === 1 ? STYLE.heading : STYLE.text;
  return `${start} s="${style}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

/** The columns are as wide as these first rows need. */
function sheetStart(rows: Row[]): string {
  const { date, most, padding } = COLUMN_WIDTH;
  const lengthOf = (cell: Cell): number => (cell instanceof Date ? date : String(cell ?? "").length);
  const columns = rows[0].map((_, at) => {
    const width = Math.min(most, Math.max(...rows.map((row) => lengthOf(row[at])))) + padding;
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  return `${XML}<worksheet xmlns="${MAIN}">${FROZEN_HEADING}<cols>${columns.join("")}</cols><sheetData>`;
}

async function* sheetXml(rows: Worksheet["rows"]): AsyncGenerator<string> {
  const waiting: Row[] = [];
  let written = 0;
  const chunk = (): string => {
    let xml = written === 0 ? sheetStart(waiting) : "";
    for (const cells of waiting.splice(0)) {
      const row = ++written;
      xml += `<row r="${row}">${cells.map((cell, column) => cellXml(cell, column, row)).join("")}</row>`;
    }
    return xml;
  };
  for await (const row of rows) if (waiting.push(row) === ROWS_PER_CHUNK) yield chunk();
  yield `${chunk()}</sheetData></worksheet>`;
}

interface Part {
  kind: string;
  path: string;
}

function relationships(parts: Part[]): string {
  const links = parts.map(
    ({ kind, path }, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

function contentTypes(parts: Part[]): string {
  const types = parts.map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${types.join("")}</Types>`;
}

/** Its cells have types, so no separator or language setting can change how they are read. */
export function workbook(sheets: Worksheet[]): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const sheetParts = sheets.map((_, at) => ({ kind: "worksheet", path: `worksheets/sheet${at + 1}.xml` }));
  const parts = [...sheetParts, { kind: "styles", path: "styles.xml" }];
  const tabs = sheets.map(
    ({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const fixed = {
    "[Content_Types].xml": contentTypes([{ kind: "sheet.main", path: "workbook.xml" }, ...parts]),
    "_rels/.rels": relationships([{ kind: "officeDocument", path: "xl/workbook.xml" }]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(parts),
    "xl/styles.xml": STYLES,
  };
  for (const [path, xml] of Object.entries(fixed)) zip.addBuffer(Buffer.from(XML + xml), path);

  const fail = (error: Error): void => void output.destroy(error);
  zip.on("error", fail);
  sheets.forEach(({ rows }, at) => {
    zip.addReadStreamLazy(`xl/${sheetParts[at].path}`, (give) =>
      give(null, Readable.from(sheetXml(rows), { objectMode: false }).on("error", fail)),
    );
  });
  zip.end();
  return output;
}
