import { effect, type ReadonlySignal } from "@preact/signals";
import type { Session } from "../../net/session.ts";
import type { FlockView, ViewActions, ViewModel } from "../../view/contract.ts";
import { ACTIVITIES, type Controls, colouringFor } from "./controls.ts";

function modelOf({ room, seat, inspection }: Session, controls?: Controls): ViewModel | undefined {
  const stage = room.stage.value;
  const frozen = room.controls.value.eyesUp && !seat.value?.host;
  return (
    stage && {
      stage,
      paused: room.replaying.value ? !room.replay.value.playing : room.paused.value,
      participants: room.participants.value,
      obstacles: room.obstacles.value,
      me: seat.value?.id ?? "",
      tool: controls && (frozen ? "look" : ACTIVITIES[controls.activity.value].tool),
      colouring: colouringFor(stage, controls?.colouring.value),
      camera: controls?.camera.value ?? "whole",
      inspection: inspection.value,
    }
  );
}

function actionsOf(session: Session, controls?: Controls): ViewActions {
  return {
    steer: ({ x, y }) => session.send("steer", { x, y }),
    placeObstacle: ({ x, y }) => session.send("obstacle:place", { x, y }),
    moveObstacle: (id, { x, y }) => session.send("obstacle:move", { id, x, y }),
    removeObstacle: (id) => session.send("obstacle:remove", { id }),
    inspect: (bird) => session.inspect(bird),
    wantFewerBirds: (birds) => session.limitBirds(birds),
    cameraChanged: (camera) => {
      if (controls) controls.camera.value = camera;
    },
  };
}

function whenSet<T>(source: ReadonlySignal<T | undefined>): Promise<void> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      if (source.value === undefined) return;
      this.dispose();
      resolve();
    });
  });
}

/** Loads Phaser while the room is being joined, then feeds the view until `removed` aborts. */
export async function attachView(
  parent: HTMLElement,
  session: Session,
  controls: Controls | undefined,
  removed: AbortSignal,
  adapt = (model: ViewModel): ViewModel => model,
): Promise<FlockView | undefined> {
  const [{ createView }] = await Promise.all([
    import("../../view/create-view.ts"),
    whenSet(session.room.stage),
  ]);
  const first = modelOf(session, controls);
  if (!first || removed.aborted) return;
  const view = await createView(parent, adapt(first), actionsOf(session, controls));
  if (removed.aborted) return void view.destroy();

  const stops = [
    effect(() => view.update(adapt(modelOf(session, controls) ?? first))),
    session.on("frame", (frame) => view.pushFrame(frame)),
    session.on("happenings", (happenings) => view.show(happenings)),
    () => view.destroy(),
  ];
  for (const stop of stops) removed.addEventListener("abort", () => stop());
  if (session.latestFrame) view.pushFrame(session.latestFrame);
  return view;
}
