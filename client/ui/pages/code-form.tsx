import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { CODE_LENGTH, normaliseCode } from "../../../shared/protocol/code.ts";
import { describeRoom, refusalIn } from "../../net/api.ts";
import { explain, t } from "../../text/core.ts";
import { Button } from "../kit/button.tsx";
import { TextField } from "../kit/field.tsx";
import { navigate, ROOT } from "../navigation.ts";

export function CodeForm(): VNode {
  const typed = useSignal("");
  const problem = useSignal("");
  const checking = useSignal(false);

  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (checking.value) return;
    const code = normaliseCode(typed.value);
    if (code.length !== CODE_LENGTH) {
      problem.value = t().home.codeLength(CODE_LENGTH);
      return;
    }
    checking.value = true;
    try {
      await describeRoom(ROOT, code);
      navigate(`join/${code}`);
    } catch (error) {
      problem.value = explain(refusalIn(error));
    }
    checking.value = false;
  };

  return (
    <form onSubmit={submit}>
      <TextField
        label={t().home.codeLabel}
        problem={problem.value}
        input={{
          class: "code",
          value: typed.value,
          placeholder: "·".repeat(CODE_LENGTH),
          autocomplete: "off",
          autocapitalize: "characters",
          spellcheck: false,
          enterkeyhint: "go",
          onInput: (event) => {
            typed.value = event.currentTarget.value;
            problem.value = "";
          },
        }}
      >
        <Button type="submit" aria-busy={checking.value}>
          {t().home.join}
        </Button>
      </TextField>
    </form>
  );
}
