import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";

const PAGE = "../../../docs/models.md";
const TABLE = /<!-- parameters of (\S+) -->\n(?:\|.*\n)*/g;

const show = (value) => (typeof value === "number" ? `${Number(value.toPrecision(4))}` : `\`"${value}"\``);

function tableOf({ name, params }) {
  const rows = Object.entries(params).map(([key, { description, range, words = [], ...defaults }]) => {
    const numbers = range ? [`${range.min} to ${range.max}${range.integer ? ", whole" : ""}`] : [];
    const in3d = defaults.default3d === undefined ? "" : ` (3D: ${show(defaults.default3d)})`;
    const allowed = [...words.map(show), ...numbers].join(" or ");
    return `| \`${key}\` | ${show(defaults.default)}${in3d} | ${allowed} | ${description} |\n`;
  });
  return `<!-- parameters of ${name} -->\n| Parameter | Default | Allowed | Meaning |\n|---|---|---|---|\n${rows.join("")}`;
}

it("has every model's parameters as they are declared (vitest -u rewrites them)", async () => {
  const page = readFileSync(new URL(PAGE, import.meta.url), "utf8");
  const specs = new Map(MODEL_SPECS.map((spec) => [spec.name, spec]));
  expect([...page.matchAll(TABLE)].map(([, name]) => name)).toEqual([...specs.keys()]);
  await expect(page.replace(TABLE, (_, name) => tableOf(specs.get(name)))).toMatchFileSnapshot(PAGE);
});
