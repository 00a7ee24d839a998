import type { VNode } from "preact";
import { whyText } from "../../text/why.ts";
import { Loading } from "../kit/lazy.tsx";
import { choicesOf, Segmented } from "../kit/segmented.tsx";
import { colouringFor } from "../room/controls.ts";
import type { PanelContentProps } from "../room/panels.tsx";
import { InspectedBird } from "./inspected-bird.tsx";
import { Plots } from "./plots.tsx";

export function WhyPanel({ session, controls: { camera, colouring } }: PanelContentProps): VNode {
  const stage = session.room.stage.value;
  if (!stage) return <Loading />;
  const text = whyText();
  return (
    <div class="stack">
      <Segmented
        label={text.colouring}
        choices={choicesOf(text.colourings).filter(({ value }) => colouringFor(stage, value) === value)}
        value={colouringFor(stage, colouring.value)}
        onChange={(chosen) => {
          colouring.value = chosen;
        }}
      />
      <Segmented
        label={text.biggest}
        choices={choicesOf(text.cameras)}
        value={camera.value in text.cameras ? camera.value : "whole"}
        onChange={(chosen) => {
          camera.value = chosen;
        }}
      />
      <InspectedBird session={session} />
      <h3>{text.plots}</h3>
      <Plots readings={session.readings} />
    </div>
  );
}
