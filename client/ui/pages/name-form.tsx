import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import { NAME_LENGTH } from "../../../shared/protocol/limits.ts";
import type { Refused } from "../../../shared/protocol/refusals.ts";
import { describeRoom, refusalIn } from "../../net/api.ts";
import { explain, t } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import { TextField } from "../kit/field.tsx";
import { ROOT } from "../navigation.ts";
import { DeadEnd, Doorway } from "./doorway.tsx";

/** `maxlength` counts code units, and one visible character may take several. The server has the last word. */
const NAME_CODE_UNITS = NAME_LENGTH * 4;

interface NameFormProps {
  code: string;
  /** The name that the server has just turned down, and why. */
  rejected?: { name?: string; refusal: Refused };
  onJoin(name?: string): void;
}

export function NameForm({ code, rejected, onJoin }: NameFormProps): VNode {
  const name = useSignal(rejected?.name ?? "");
  const room = useSignal<RoomDescription | undefined>(undefined);
  const refusal = useSignal<Refused | undefined>(undefined);
  useEffect(() => {
    describeRoom(ROOT, code).then(
      (description) => {
        room.value = description;
      },
      (error) => {
        refusal.value = refusalIn(error);
      },
    );
  }, [code]);

  if (refusal.value?.reason === "no-such-room") return <DeadEnd code={code} title={explain(refusal.value)} />;

  const text = t().join;
  const submit = (event: Event): void => {
    event.preventDefault();
    onJoin(name.value.trim() || undefined);
  };
  return (
    <Doorway code={code} title={text.title}>
      <p class="note">{room.value ? text.present(room.value.birds, room.value.participants) : "\u00a0"}</p>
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
    </Doorway>
  );
}
