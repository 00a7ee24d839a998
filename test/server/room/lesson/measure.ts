// Prints the figures of the teacher's pages: npx tsx test/server/room/lesson/measure.ts NAME...
import { openSqlite } from "../../../../server/store/sqlite.ts";
import { removeFolder, scratchFolder } from "../../../support/server.ts";
import { playLesson } from "./play.ts";

const SEED_OFFSETS = [0, 10, 20, 30, 40];
const FIGURES = [
  "metAfter",
  "value",
  "polarization",
  "nearestNeighbour",
  "flocks",
  "heading",
  "ub",
  "j",
  "population",
  "alignmentMean",
  "cohesionMean",
  "catches",
];

const folder = scratchFolder();
const db = await openSqlite(folder);
for (const name of process.argv.slice(2)) {
  const runs = [];
  for (const offset of SEED_OFFSETS) runs.push(await playLesson(db, name, offset));
  for (const step of Object.keys(runs[0])) {
    console.log(`${name}, step ${step}`);
    for (const figure of FIGURES) {
      const values = runs.map((run) => run[step][figure]);
      if (values.some(Boolean))
        console.log(`  ${figure}: ${values.map((value) => value?.toFixed(2) ?? "never").join(" ")}`);
    }
  }
}
await db.destroy();
removeFolder(folder);
