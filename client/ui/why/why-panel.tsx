import type { VNode } from "preact";
import { whyText } from "../../text/why.ts";
import { Loading } from "../kit/lazy.tsx";
import { choicesOf, Segmented } from "../kit/segmented.tsx";
import type { PanelContentProps } from "../room/panel-props.ts";
import { colouringFor } from "../room/tool-state.ts";
import { InspectedBird, OwnBird } from "./inspected-bird.tsx";
import { Plots } from "./plots.tsx";

export function WhyPanel({ client, tools }: PanelContentProps): VNode {
  const { camera, colouring } = tools;
  const isBird = tools.activity.value === "bird";
  const stage = client.room.stage.value;
  if (!stage) return <Loading />;
  const text = whyText();
  return (
    <div class="stack">
      {isBird && <OwnBird client={client} showsRules={tools.showsRules} />}
      <Segmented
        label={text.colouring}
        choices={choicesOf(text.colourings).filter(({ value }) => colouringFor(stage, value) === value)}
        value={colouringFor(stage, colouring.value)}
        onChange={(chosen) => {
          colouring.value = chosen;
        }}
      />
      {!tools.birdView.value && (
        <Segmented
          label={text.biggest}
          choices={choicesOf(text.cameras)}
          value={camera.value in text.cameras ? camera.value : "whole"}
          onChange={(chosen) => {
            camera.value = chosen;
          }}
        />
      )}
      {!isBird && <InspectedBird client={client} />}
      <h3>{text.plots}</h3>
      <Plots readings={client.readings} />
    </div>
  );
}
