import "./pad.css";
import type { VNode } from "preact";
import { useEffect, useId, useMemo } from "preact/hooks";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import { turnsWhenUpright } from "../../../../shared/protocol/exhibit.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import { visitorText } from "../../../text/visitor.ts";
import { Switch } from "../../kit/switch.tsx";
import { useSize } from "../../kit/use-size.ts";
import { useCaughtNotice } from "../../room/own-bird.ts";
import { PadInput } from "./pad-input.ts";
import { PadPicture } from "./pad-picture.tsx";
import type { Visit } from "./visit.ts";

function hintFor({ tool, role, queue, isBird, mayBeBird }: Visit): string {
  const { hints } = visitorText();
  if (tool.value === "obstacle") return hints.obstacle;
  if (role.value) return hints[role.value];
  if (isBird.value) return hints.bird;
  return hints[queue.value ? "wait" : mayBeBird.value ? "takeOff" : "choose"];
}

function Surface({ visit, world }: { visit: Visit; world: World }): VNode {
  const turned = Boolean(visit.client.room.exhibit.value?.upright) && turnsWhenUpright(world);
  const input = useMemo(() => new PadInput(visit, world, turned), [visit, world.width, world.height, turned]);
  const { gestures } = input;
  useEffect(() => input.keepSteering(), [input]);
  const caught = useCaughtNotice(visit.client);
  const keysId = useId();
  const pad = useSize<HTMLDivElement>(({ style }, width, height) => {
    style.setProperty("--width", `${width}px`);
    style.setProperty("--height", `${height}px`);
  });
  const text = visitorText();
  const pointOf = ({ currentTarget, clientX, clientY }: PointerEvent): Point => {
    const box = ((currentTarget as Element).firstElementChild as Element).getBoundingClientRect();
    const [across, down] = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
    const [x, y] = turned ? [down, 1 - across] : [across, down];
    return { x: x * world.width, y: y * world.height };
  };
  // The space around the picture takes touches too, since the visitor's eyes are on the wall.
  return (
    <div
      class="pad"
      ref={pad}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keys itself.
      tabIndex={0}
      aria-label={text.pad}
      aria-describedby={keysId}
      style={{ "--shape": turned ? world.height / world.width : world.width / world.height }}
      onPointerDown={(event) => {
        if (!event.isPrimary || event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        // The pad takes one finger, so a press whose release never came is over.
        gestures.cancel();
        gestures.down(event.pointerId, pointOf(event));
      }}
      onPointerMove={(event) => gestures.move(event.pointerId, pointOf(event))}
      onPointerUp={(event) => gestures.up(event.pointerId)}
      onPointerCancel={() => gestures.cancel()}
      onKeyUp={(event) => input.keyUp(event.key)}
      onBlur={() => gestures.cancel()}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => !event.altKey && !event.metaKey && input.key(event) && event.preventDefault()}
    >
      <PadPicture visit={visit} input={input} world={world} />
      <p class="pad-hint" aria-live="polite" data-news={caught !== undefined}>
        {caught ?? hintFor(visit)}
      </p>
      <p class="pad-keys" id={keysId}>
        {visit.mayBeBird.value && !visit.role.value && visit.tool.value === "steer"
          ? text.birdKeys
          : text.keys}
      </p>
    </div>
  );
}

/** A small map of the world, to steer and place things on. */
export function Pad({ visit }: { visit: Visit }): VNode | null {
  const world = visit.client.room.stage.value?.world;
  if (!world) return null;
  const text = visitorText();
  return (
    <>
      <Surface visit={visit} world={world} />
      <div class="pad-options row">
        {world.depth ? <p class="note">{text.fromAbove}</p> : null}
        <Switch
          name={text.showBirds}
          on={visit.showsBirds.value}
          onChange={(on) => {
            visit.showsBirds.value = on;
          }}
        />
      </div>
    </>
  );
}
