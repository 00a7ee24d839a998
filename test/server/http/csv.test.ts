import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { spreadsheetCsv } from "../../../server/http/csv.ts";

const written = async (cell) => (await text(spreadsheetCsv().end([cell]))).trimEnd();

it.each([
  ...["=1+1", "+A1", "-Ana", "@x", " =A1", "＝1", "#N/A", "TRUE", "Falso"],
  ...["10", "007", "1e5", "50%", "$5", "１２"],
  ...["May 5", "1/2", "MAR1", "Sept 2", "5-dec", "Julio 2", "5 de mayo", "März 3", "3 pm", "1:30"],
])("marks %j as text", async (name) => {
  expect(await written(name)).toBe(`'${name}`);
});

it.each(["May", "Sam 2", "Mary 2", "Marco 5", "R2D2", "李小龍 2", "Anne-Marie"])(
  "leaves %j as it is",
  async (name) => {
    expect(await written(name)).toBe(name);
  },
);
