import "./preset-gallery.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { PresetSummary } from "../../../shared/protocol/api.ts";
import { presetText } from "../../text/served.ts";
import { startText } from "../../text/start.ts";
import { Icon } from "../kit/icon.tsx";
import { addressOf } from "../navigation.ts";
import { useCatalogue } from "../use-catalogue.ts";

function PresetCard({ preset, onChoose }: { preset: PresetSummary; onChoose(name: string): void }): VNode {
  const pictured = useSignal(true);
  const { title, summary } = presetText(preset);
  const dropPicture = (): void => {
    pictured.value = false;
  };
  return (
    <button type="button" class="preset-card" onClick={() => onChoose(preset.name)}>
      <span class="preset-picture">
        {pictured.value ? (
          <img src={addressOf(`presets/${preset.name}.webp`)} alt="" loading="lazy" onError={dropPicture} />
        ) : (
          <Icon name="lead" />
        )}
      </span>
      <strong>{title}</strong>
      <span class="note">{summary}</span>
    </button>
  );
}

export function PresetGallery({ onChoose }: { onChoose(name: string): void }): VNode | null {
  const catalogue = useCatalogue();
  if (typeof catalogue === "string") return null;
  return (
    <section class="preset-gallery">
      <h2>{startText().presets}</h2>
      <p class="note">{startText().presetsLede}</p>
      <ul>
        {catalogue.presets.map((preset) => (
          <li key={preset.name}>
            <PresetCard preset={preset} onChoose={onChoose} />
          </li>
        ))}
      </ul>
    </section>
  );
}
