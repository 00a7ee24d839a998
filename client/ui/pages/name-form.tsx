import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import { NAME_LENGTH } from "../../../shared/protocol/limits.ts";
import type { Refused } from "../../../shared/protocol/refusals.ts";
import { explain, t } from "../../text/core.ts";
import { Button } from "../kit/button.tsx";
import { TextField } from "../kit/field.tsx";
import { NoticePage } from "./notice-page.tsx";

/** `maxlength` counts code units, and one visible character may take several. The server has the last word. */
const NAME_CODE_UNITS = NAME_LENGTH * 4;

interface NameFormProps {
  room: RoomDescription;
  /** The name that the server has just turned down, and why. */
  rejected?: { name?: string; refusal: Refused };
  onJoin(name?: string): void;
}

export function NameForm({ room, rejected, onJoin }: NameFormProps): VNode {
  const name = useSignal(rejected?.name ?? "");
  const text = t().join;
  const submit = (event: Event): void => {
    event.preventDefault();
    onJoin(name.value.trim() || undefined);
  };
  return (
    <NoticePage code={room.code} title={text.title}>
      <p class="note">{text.present(room.birds, room.participants)}</p>
      <form class="stack" onSubmit={submit}>
        <TextField
          label={text.name}
          problem={rejected && explain(rejected.refusal)}
          input={{
            value: name.value,
            placeholder: text.namePlaceholder,
            maxLength: NAME_CODE_UNITS,
            autocomplete: "off",
            enterkeyhint: "go",
            dir: "auto",
            onInput: (event) => {
              name.value = event.currentTarget.value;
            },
          }}
        />
        <Button type="submit" tone="primary" size="large">
          {text.submit}
        </Button>
      </form>
    </NoticePage>
  );
}
