import { type FileHandle, open } from "node:fs/promises";
import { stringify } from "csv-stringify/sync";
import type { World } from "../../../shared/scenario/scenario.ts";
import { fileError } from "../file-error.ts";
import type { Report, Sample } from "./report.ts";

interface Sheet {
  columns(sample: Sample): string[];
  rows(sample: Sample): number[][];
}

export const metricsSheet: Sheet = {
  columns: ({ metrics }) => ["tick", ...Object.keys(metrics())],
  rows: ({ tick, metrics }) => [[tick, ...Object.values(metrics())]],
};

export function trajectoriesSheet(world: World): Sheet {
  const axes = world.depth === undefined ? ["x", "y"] : ["x", "y", "z"];
  return {
    columns: () => ["tick", "bird", ...axes, ...axes.map((axis) => `v${axis}`)],
    rows: ({ tick, birds }) =>
      birds().map(({ id, position, velocity }, index) => [tick, id ?? index, ...position, ...velocity]),
  };
}

/** Writes whole rows as they come, so that a run cut short still leaves a usable file. */
export async function openCsvReport(path: string, sheet: Sheet, every: number): Promise<Report> {
  const fail = (error: unknown): never => {
    throw fileError("write", path, error);
  };
  const file: FileHandle = await open(path, "w").catch(fail);
  return {
    wants: (tick) => tick % every === 0,
    write: (sample) => {
      const heading = sample.tick === 0 ? [sheet.columns(sample)] : [];
      return file.writeFile(stringify([...heading, ...sheet.rows(sample)])).catch(fail);
    },
    close: () => file.close().catch(fail),
  };
}
