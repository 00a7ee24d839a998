import { effect, type ReadonlySignal } from "@preact/signals";
import type { RoomClient } from "../../net/room-client.ts";
import type { FlockView, ViewActions, ViewModel } from "../../view/contract.ts";
import { toolActions } from "./tool-actions.ts";
import { ACTIVITIES, colouringFor, type ToolState } from "./tool-state.ts";
import { waypointView } from "./waypoint.ts";

function modelOf(client: RoomClient, tools?: ToolState): ViewModel | undefined {
  const { room, seat, inspection } = client;
  const stage = room.stage.value;
  const frozen = room.controls.value.eyesUp && !seat.value?.host;
  const birdView = tools?.birdView.value;
  return (
    stage && {
      stage,
      paused: room.replaying.value ? !room.replay.value.playing : room.paused.value,
      participants: room.participants.value,
      obstacles: room.obstacles.value,
      sizes: room.sizes.value,
      birdView,
      inLesson: room.lesson.value !== undefined,
      waypoint: waypointView(client),
      me: seat.value?.id ?? "",
      tool: tools && (frozen ? "look" : ACTIVITIES[tools.activity.value].tool),
      colouring: colouringFor(stage, tools?.colouring.value),
      camera: birdView ? "follow-me" : (tools?.camera.value ?? "whole"),
      inspection: inspection.value,
    }
  );
}

function actionsOf(client: RoomClient, tools?: ToolState): ViewActions {
  return {
    ...toolActions(client),
    inspect: (bird) => {
      // As a bird, `showsRules` decides what is inspected.
      if (tools?.activity.peek() !== "bird") client.inspect(bird);
    },
    wantFewerBirds: (birds) => client.limitBirds(birds),
    cameraChanged: (camera) => {
      if (tools) tools.camera.value = camera;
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
  client: RoomClient,
  tools: ToolState | undefined,
  removed: AbortSignal,
  adapt = (model: ViewModel): ViewModel => model,
): Promise<FlockView | undefined> {
  const [{ createView }] = await Promise.all([
    import("../../view/create-view.ts"),
    whenSet(client.room.stage),
  ]);
  const first = modelOf(client, tools);
  if (!first || removed.aborted) return;
  const view = await createView(parent, adapt(first), actionsOf(client, tools));
  if (removed.aborted) return void view.destroy();

  const stops = [
    effect(() => view.update(adapt(modelOf(client, tools) ?? first))),
    client.on("frame", (frame) => view.pushFrame(frame)),
    client.on("happenings", (happenings) => view.show(happenings)),
    () => view.destroy(),
  ];
  for (const stop of stops) removed.addEventListener("abort", () => stop());
  if (client.latestFrame) view.pushFrame(client.latestFrame);
  return view;
}
