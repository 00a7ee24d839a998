import { z } from "zod";
import { type ExhibitSettings, THEMES } from "../../../../shared/protocol/exhibit.ts";
import type { RoomParts } from "../../core/context.ts";
import { type Handlers, handler } from "../../messages/router.ts";
import type { Feature } from "../feature.ts";

const DEFAULTS: ExhibitSettings = { token: true, tour: true, record: false, theme: "auto", turnSeconds: 60 };

const changes = z.strictObject({
  token: z.boolean().exactOptional(),
  tour: z.boolean().exactOptional(),
  record: z.boolean().exactOptional(),
  theme: z.enum(THEMES).exactOptional(),
  turnSeconds: z.int().min(10).max(3600).exactOptional(),
});

/** The keeper's settings. */
export class Keeper implements Feature {
  readonly settings: ExhibitSettings;
  readonly handlers: Handlers = {
    "host:exhibit": handler(changes, ({ journal }, changed) => {
      journal.put("exhibit", Object.assign(this.settings, changed));
    }),
  };

  constructor({ journal }: RoomParts) {
    this.settings = { ...DEFAULTS, ...journal.recallOne<ExhibitSettings>("exhibit") };
  }
}
