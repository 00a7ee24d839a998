import { DEMO_SLOT, type ExhibitView } from "../../../../shared/protocol/exhibit.ts";
import type { SkyName } from "../../../../shared/protocol/stage.ts";
import { wallText } from "../../../text/wall.ts";
import type { ViewModel } from "../../../view/contract.ts";
import { languages } from "./text.tsx";

/** With these, no two stops of the tour in a row look alike. The others have their model's sky. */
const PRESET_SKIES: Record<string, SkyName | undefined> = { "four-kinds": "aurora", whirlpool: "paper" };
const DEMONSTRATION_HUES = { leader: 36, predator: 2 };

export function skyOf({ settings: { theme }, preset = "" }: ExhibitView): SkyName | undefined {
  return theme === "auto" ? PRESET_SKIES[preset] : theme;
}

/** The view as an exhibit's wall shows it: in the keeper's theme, with the demonstration named. */
export function onTheWall(model: ViewModel, exhibit: ExhibitView | undefined, touched: boolean): ViewModel {
  if (!exhibit) return model;
  const { demo: role } = exhibit;
  const participants = { ...model.participants };
  if (role) {
    const name = languages()
      .map((lang) => wallText(lang).roles[role])
      .join(" · ");
    const hue = DEMONSTRATION_HUES[role];
    participants.demonstration = {
      name,
      role,
      slot: DEMO_SLOT,
      hue,
      connected: true,
      score: 0,
      followers: 0,
    };
  }
  const steered = touched || Object.values(model.participants).some((person) => person.role !== "observer");
  return { ...model, participants, theme: skyOf(exhibit), steered, touched };
}
