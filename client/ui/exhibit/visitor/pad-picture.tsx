import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { AvatarTag, BirdTag, type DecodedBodies } from "../../../../shared/codec/frame.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import { hueColour } from "../../../view/palette.ts";
import type { PadInput } from "./pad-input.ts";
import { Silhouette } from "./silhouette.tsx";
import type { Visit } from "./visit.ts";

/** Each is a share of the pad's width. */
const BIRD_SIZE = 1 / 180;
const MY_SIZE = 1 / 19;
const OTHERS_SIZE = 1 / 34;
const MARK_SIZE = 1 / 50;
/** Once obstacles have shrunk to this share, other people's are drawn faintly. */
const CROWDED_SCALE = 0.7;

/** One path of small chevrons, for the birds whose tag passes. */
function chevrons(birds: DecodedBodies, size: number, wanted: (tag: number) => boolean): string {
  const { vx, vy } = birds;
  let path = "";
  for (let bird = 0; bird < birds.count; bird++) {
    if (birds.tag[bird] === BirdTag.ABSENT || !wanted(birds.tag[bird])) continue;
    const scale = size / (Math.hypot(vx[bird], vy[bird]) || 1);
    const [dx, dy] = [vx[bird] * scale, vy[bird] * scale];
    const [x, y] = [birds.x[bird], birds.y[bird]];
    path += `M${x - dx - dy} ${y - dy + dx} ${x + dx} ${y + dy} ${x - dx + dy} ${y - dy - dx} ${x - dx / 4} ${y - dy / 4}Z`;
  }
  return path;
}

function Flyers({ visit, world }: { visit: Visit; world: World }): VNode | null {
  const { client } = visit;
  // Boxed, because the decoder reuses its frame.
  const latest = useSignal({ frame: client.latestFrame });
  useEffect(
    () =>
      client.on("frame", (frame) => {
        latest.value = { frame };
      }),
    [client],
  );
  const { frame } = latest.value;
  const me = client.me.value;
  if (!frame || !me) return null;
  const { x, y, vx, vy, tag, count } = frame.avatars;
  const others = Object.values(client.room.participants.value).filter(
    (person) => person !== me && person.role !== "bird",
  );
  const birds = frame.travel ? { ...frame.birds, vx: frame.travel.vx, vy: frame.travel.vy } : frame.birds;
  const followsMe = (birdTag: number): boolean => birdTag === BirdTag.FOLLOWS + me.slot;
  const size = world.width * BIRD_SIZE * (frame.flockSize < 50 ? 3 : 1);
  return (
    <>
      <path class="pad-birds" d={chevrons(birds, size, (birdTag) => !followsMe(birdTag))} />
      <path class="pad-birds" data-mine d={chevrons(birds, size, followsMe)} />
      <path
        class="pad-birds"
        data-people
        d={chevrons(frame.avatars, size * 1.4, (role) => role === AvatarTag.bird)}
      />
      {[...others, me].map(({ slot, role, hue }) => {
        if (role === "observer" || slot >= count || !tag[slot]) return null;
        const mine = slot === me.slot;
        const heading = vx[slot] || vy[slot] ? (Math.atan2(vy[slot], vx[slot]) * 180) / Math.PI : -90;
        return (
          <g
            key={slot}
            class="pad-avatar"
            data-mine={mine}
            style={{ "--tint": hueColour(hue), transform: `translate(${x[slot]}px, ${y[slot]}px)` }}
          >
            <g transform={`scale(${world.width * (mine ? MY_SIZE : OTHERS_SIZE)}) rotate(${heading})`}>
              {mine && <circle class="pad-halo" r="1.15" />}
              <Silhouette role={role} />
            </g>
          </g>
        );
      })}
    </>
  );
}

export function PadPicture({ visit, input, world }: { visit: Visit; input: PadInput; world: World }): VNode {
  const mark = input.mark.value;
  const { width, height } = world;
  const crowded = visit.client.room.sizes.value.obstacleScale < CROWDED_SCALE;
  return (
    <svg
      viewBox={input.turned ? `${-height} 0 ${height} ${width}` : `0 0 ${width} ${height}`}
      aria-hidden="true"
    >
      <g transform={`rotate(${input.turned ? 90 : 0})`}>
        {Object.entries(visit.client.room.obstacles.value).map(([id, { x, y, radius, owner }]) => (
          <circle
            key={id}
            class="pad-obstacle"
            data-mine={owner === visit.id.value}
            data-crowded={owner !== "" && crowded}
            data-held={id === input.held.value}
            cx={x}
            cy={y}
            r={radius}
          />
        ))}
        <Flyers visit={visit} world={world} />
        {mark && <circle class="pad-mark" cx={mark.x} cy={mark.y} r={world.width * MARK_SIZE} />}
      </g>
    </svg>
  );
}
