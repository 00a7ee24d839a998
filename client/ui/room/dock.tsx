import "./dock.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { t } from "../../text/language.ts";
import { Icon } from "../kit/icon.tsx";
import { ACTIVITIES, type Activity, type Controls } from "./controls.ts";
import { type PanelName, panelToggle } from "./panels.tsx";

const DOCKED_PANELS = ["vote", "why"] as const;

export function Dock({
  controls,
  panel,
}: {
  controls: Controls;
  panel: Signal<PanelName | undefined>;
}): VNode {
  const text = t();
  return (
    <div class="dock">
      <fieldset class="dock-activities" aria-label={text.play.tools}>
        {(Object.keys(ACTIVITIES) as Activity[]).map((activity) => {
          const barred = controls.barred(activity);
          return (
            <label class="dock-item" key={activity}>
              <input
                class="cover"
                type="radio"
                name="activity"
                aria-label={text.play.activities[activity]}
                disabled={barred !== undefined}
                checked={controls.activity.value === activity}
                onChange={() => controls.choose(activity)}
              />
              <Icon name={barred === "off" ? "lock" : activity} />
              {text.play.activities[activity]}
              {barred === "full" && <span class="dock-full">{text.play.full}</span>}
            </label>
          );
        })}
      </fieldset>
      <fieldset aria-label={text.play.panels}>
        {DOCKED_PANELS.map((name) => (
          <button type="button" class="dock-item" key={name} {...panelToggle(panel, name)}>
            <Icon name={name} />
            {text[name].tab}
          </button>
        ))}
      </fieldset>
    </div>
  );
}
