import { createView } from "../../../client/view/create-view.ts";
import { frameOf, modelWith, recordingActions } from "./fixtures.ts";

// The view alone in a page, for browser tests to drive.
window.start = async (changes) => {
  const sky = document.body.appendChild(document.createElement("div"));
  Object.assign(sky.style, { position: "fixed", inset: "0" });
  sky.tabIndex = 0;
  const { calls, actions } = recordingActions();
  Object.assign(window, {
    calls,
    frameOf,
    modelWith,
    view: await createView(sky, modelWith(changes), actions),
  });
};
