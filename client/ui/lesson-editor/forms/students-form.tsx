import type { VNode } from "preact";
import { AVATAR_ROLES, type AvatarRole } from "../../../../shared/protocol/stage.ts";
import { TOOLS } from "../../../../shared/protocol/state.ts";
import { consoleText } from "../../../text/console.ts";
import { editorText } from "../../../text/editor.ts";
import { SelectField } from "../../kit/field.tsx";
import { Switch } from "../../kit/switch.tsx";
import type { DraftStep } from "../draft/draft.ts";
import { setDealt, setTool } from "../draft/edits.ts";
import { TASK_ROLES } from "../draft/texts.ts";
import { numbersWith, Section, type StepProps, Warnings } from "./form.tsx";
import { TextBox } from "./text-box.tsx";

const HEADCOUNTS = [0, 1, 2, 3, 4, 5, 6, 8, 10, 15];

function hasTask(step: DraftStep, role: (typeof TASK_ROLES)[number]): boolean {
  if (step.tasks?.[role]) return true;
  if (role === "observer") return step.deal?.bird !== "rest";
  return Boolean(role === "informed" ? step.informed : step.tools.includes(role) || step.deal?.[role]);
}

function Dealt({ step, edit, holders }: StepProps & { holders: AvatarRole }): VNode {
  const { roles, theRest } = consoleText().tools;
  const dealt = step.deal?.[holders] ?? 0;
  const counts = numbersWith(HEADCOUNTS, dealt === "rest" ? 0 : dealt).map((count) => ({
    value: String(count),
    label: count ? String(count) : editorText().students.nobody,
  }));
  return (
    <SelectField
      label={roles[holders]}
      choices={holders === "bird" ? [...counts, { value: "rest", label: theRest }] : counts}
      value={String(dealt)}
      onChange={(count) => edit((each) => setDealt(each, holders, count === "rest" ? count : Number(count)))}
    />
  );
}

export function StudentsForm(props: StepProps): VNode {
  const { form, step, edit } = props;
  const [text, { allowed, allow }] = [editorText(), consoleText().tools];
  return (
    <Section title={text.sections.students} field="tools">
      <fieldset>
        <legend>{allowed}</legend>
        <div class="editor-tools">
          {TOOLS.map((tool) => (
            <Switch
              key={tool}
              name={allow[tool]}
              on={step.tools.includes(tool)}
              onChange={(on) => edit((each) => setTool(each, tool, on))}
            />
          ))}
        </div>
      </fieldset>
      <fieldset>
        <legend>{text.students.dealt}</legend>
        <div class="editor-columns editor-roles">
          {AVATAR_ROLES.map((role) => (
            <Dealt key={role} {...props} holders={role} />
          ))}
        </div>
      </fieldset>
      <Warnings form={form} field="tools" />
      {TASK_ROLES.filter((role) => hasTask(step, role)).map((role, at, { length }) => (
        <TextBox
          key={role}
          form={form}
          field={`tasks.${role}`}
          hint={at === length - 1 ? text.students.tasksNote : undefined}
        />
      ))}
    </Section>
  );
}
