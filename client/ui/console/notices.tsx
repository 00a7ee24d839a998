import "./notices.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { MESSAGE_LENGTH } from "../../../shared/protocol/limits.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { Button } from "../kit/button.tsx";
import { TextField } from "../kit/field.tsx";

/** A class does not notice a flock that is a little slow. */
const WORRYING_PACE = 0.8;

function EyesUpForm({ client, message }: { client: RoomClient; message: string }): VNode {
  const typed = useSignal(message);
  const text = consoleText().eyes;
  const show = (event: Event): void => {
    event.preventDefault();
    client.send("host:controls", { message: typed.value.trim() });
  };
  return (
    <form class="eyes-form" onSubmit={show}>
      <TextField
        label={text.message}
        input={{
          value: typed.value,
          maxLength: MESSAGE_LENGTH,
          dir: "auto",
          onInput: (event) => {
            typed.value = event.currentTarget.value;
          },
        }}
      >
        <Button type="submit">{text.show}</Button>
      </TextField>
      <Button tone="primary" onClick={() => client.send("host:controls", { eyesUp: false, message: "" })}>
        {text.release}
      </Button>
    </form>
  );
}

/** What a host must not overlook: trouble on the server, and a class that is still frozen. */
export function Notices({ client }: { client: RoomClient }): VNode {
  const { storage, pace = 1 } = client.health.value ?? {};
  const { eyesUp, message } = client.room.controls.value;
  const text = consoleText().health;
  return (
    <>
      <div class="health" role="alert">
        {storage && (
          <p>
            <b>{text.storage}</b> <span lang="en">{storage}</span>
          </p>
        )}
        {pace < WORRYING_PACE && <p>{text.pace(Math.round(pace * 100))}</p>}
      </div>
      {eyesUp && <EyesUpForm key={message} client={client} message={message} />}
    </>
  );
}
