import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { Journal } from "../../store/journal.ts";
import { DEFAULT_EXHIBIT_ITEM, defaultExhibitCode, replaceHostKey } from "../../store/rooms.ts";
import { hashKey, newKey } from "../core/keys.ts";
import type { Services } from "../core/services.ts";
import type { Directory } from "./directory.ts";

export interface DefaultExhibit {
  code: string;
  wallKey?: string;
  /** Known only when it has just been made, since it is stored hashed. */
  hostKey?: string;
}

/** Finds this server's own exhibit, or makes it on the first boot, and starts it on a scenario. */
export async function openDefaultExhibit(
  { directory, services: { db } }: { directory: Directory; services: Services },
  scenario: Scenario,
  renewHostKey: boolean,
): Promise<DefaultExhibit> {
  let code = await defaultExhibitCode(db);
  let hostKey: string | undefined;
  if (code === undefined) {
    const journal = new Journal();
    journal.put(DEFAULT_EXHIBIT_ITEM, true);
    ({ code, hostKey } = await directory.store("exhibit", scenario, journal));
  } else if (renewHostKey) {
    hostKey = newKey();
    await replaceHostKey(db, code, hashKey(hostKey));
  }
  await directory.call(code, "hostAction", { type: "host:live", payload: {} });
  await directory.call(code, "hostAction", { type: "host:scenario", payload: { scenario, restart: true } });
  await directory.call(code, "hostAction", { type: "host:resume", payload: {} });
  return { code, hostKey, wallKey: (await directory.call(code, "exhibitStatus", undefined))?.wallKey };
}
