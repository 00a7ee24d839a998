import type { VNode } from "preact";
import { startText } from "../../text/start.ts";
import { Button } from "../kit/button.tsx";
import { Dialog } from "../kit/dialog.tsx";
import { TextField } from "../kit/field.tsx";

export interface AdminKeyDialogProps {
  /** The last key was turned down. */
  wrong: boolean;
  onKey(key: string): void;
  onClose(): void;
}

export function AdminKeyDialog({ wrong, onKey, onClose }: AdminKeyDialogProps): VNode {
  const text = startText();
  const submit = (event: Event): void => {
    event.preventDefault();
    onKey(String(new FormData(event.currentTarget as HTMLFormElement).get("key")).trim());
  };
  return (
    <Dialog title={text.adminTitle} onClose={onClose}>
      <p class="note">{text.adminBody}</p>
      <form onSubmit={submit}>
        <TextField
          label={text.adminKey}
          problem={wrong ? text.adminWrong : undefined}
          // A header can carry only these characters.
          input={{ name: "key", type: "password", required: true, autofocus: true, pattern: "[ -ÿ]+" }}
        >
          <Button type="submit" tone="primary">
            {text.carryOn}
          </Button>
        </TextField>
      </form>
    </Dialog>
  );
}
