import type { VNode } from "preact";
import type { PowerRole } from "../../../../shared/protocol/stage.ts";
import { presetText } from "../../../text/served.ts";
import { useCatalogue } from "../../use-catalogue.ts";
import { InEveryLanguage } from "./text.tsx";

/** Names the tour's present stop, like the label beside a painting. */
export function PresetTitle({ name }: { name: string }): VNode | null {
  const catalogue = useCatalogue();
  const preset = typeof catalogue === "object" && catalogue.presets.find((one) => one.name === name);
  if (!preset) return null;
  return (
    <div class="wall-title">
      <h2>
        <InEveryLanguage say={(_, lang) => presetText(preset, lang).title} />
      </h2>
      <p>
        <InEveryLanguage say={(_, lang) => presetText(preset, lang).summary} />
      </p>
    </div>
  );
}

export function DemonstrationCaption({ shown }: { shown: PowerRole }): VNode {
  return (
    <p class="wall-caption wall-card">
      <InEveryLanguage say={(words) => words.demonstration[shown]} />
    </p>
  );
}
