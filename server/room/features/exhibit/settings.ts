import type { ExhibitSettings } from "../../../../shared/protocol/exhibit.ts";
import type { RoomContext } from "../../core/context.ts";
import type { Handlers } from "../../messages/router.ts";
import type { Feature } from "../feature.ts";

const DEFAULTS: ExhibitSettings = { token: true, tour: true, record: false, theme: "auto", turnSeconds: 60 };

/** Keeps what the exhibit's keeper has set. */
export class SettingsStore implements Feature {
  readonly settings: Readonly<ExhibitSettings>;
  readonly handlers: Handlers;

  constructor({ journal }: Pick<RoomContext, "journal">) {
    const settings = { ...DEFAULTS, ...journal.recallOne<ExhibitSettings>("exhibit") };
    this.settings = settings;
    this.handlers = { "host:exhibit": (changes) => journal.put("exhibit", Object.assign(settings, changes)) };
  }
}
