import "../../kit/field.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, ComponentProps, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Translated } from "../../../../shared/protocol/lesson.ts";
import { editorText } from "../../../text/editor.ts";
import { language } from "../../../text/language.ts";
import { Button } from "../../kit/button.tsx";
import { pathOf } from "../draft/draft.ts";
import { languagesOf, ownWords, rewritten, textAt, translated, withText, wordsIn } from "../draft/texts.ts";
import { fieldName, languageName, mistakeText } from "../wording.ts";
import { type Form, Warnings } from "./form.tsx";

type GrowingProps = ComponentProps<"textarea"> & { oneParagraph: boolean; onWords(words: string): void };

/** As tall as its text, so that nothing is hidden behind a second scroll bar. */
function GrowingBox({ oneParagraph, onWords, ...props }: GrowingProps): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const fit = (): void => {
    const shown = box.current;
    if (!shown) return;
    // The margin keeps the page as long as it was, which could otherwise scroll at every key.
    shown.style.marginBottom = `${shown.offsetHeight}px`;
    shown.style.height = "auto";
    shown.style.height = `${shown.scrollHeight + shown.offsetHeight - shown.clientHeight}px`;
    shown.style.marginBottom = "";
  };
  useLayoutEffect(fit, [props.value]);
  useLayoutEffect(() => {
    // The first time, the dialog may not be open yet.
    const frame = requestAnimationFrame(fit);
    addEventListener("resize", fit);
    return () => {
      cancelAnimationFrame(frame);
      removeEventListener("resize", fit);
    };
  }, []);
  return (
    <textarea
      ref={box}
      rows={1}
      dir="auto"
      onKeyDown={(event) =>
        oneParagraph && event.key === "Enter" && !event.isComposing && event.preventDefault()
      }
      onInput={({ currentTarget: { value } }) => onWords(oneParagraph ? value.replace(/\n/g, " ") : value)}
      {...props}
    />
  );
}

interface TextBoxProps {
  form: Form;
  field: string;
  hint?: string;
  /** Stands beside the box, as a button does. */
  children?: ComponentChildren;
}

/** One text of the page on show, in the page's language and perhaps in a second. */
export function TextBox({ form, field, hint, children }: TextBoxProps): VNode {
  const id = useId();
  const { step, translation } = form;
  const place = { step, field };
  const [tag, text, name] = [language.value, textAt(form.draft, place), fieldName(field)];
  /** The text before this spell of typing, whose translations can still be brought back. */
  const replaced = useSignal<{ before: Translated; after: Translated } | undefined>(undefined);
  const before = replaced.value?.after === text ? replaced.value.before : undefined;
  const mistake = form.mistakes.find((each) => each.step === step && each.field === field);
  const shownMistake = mistake && (mistake.excess > 0 || form.insist) ? mistake : undefined;

  const write = (written: Translated, typedIn: string): void =>
    form.change((draft) => withText(draft, place, written), { typing: `${pathOf(place)} ${typedIn}` });
  const wordsOf = (shown: Translated): string => (translation ? ownWords : wordsIn)(shown, tag);
  const rewrite = (words: string): void => {
    const original = before ?? text;
    // Filling an empty box contradicts no other language.
    const after = wordsOf(original) ? rewritten(tag, words) : translated(original, tag, words);
    const written = words === wordsOf(original) ? original : after;
    replaced.value = { before: original, after: written };
    write(written, tag);
  };
  const dropped = before && languagesOf(before).some((each) => each !== tag && !text[each]);
  const keepTranslation = (original: Translated): void => {
    const kept = translated(original, tag, wordsIn(text, tag));
    form.change((draft) => withText(draft, place, kept), { focus: field });
  };
  const common = { oneParagraph: field !== "notes", "aria-describedby": `${id}-notes` };

  return (
    <div class="field text-box" data-field={field}>
      <label for={id}>{name}</label>
      <div class="row">
        <div class="stack tight">
          <GrowingBox
            {...common}
            id={id}
            value={wordsOf(text)}
            aria-invalid={Boolean(shownMistake)}
            onWords={rewrite}
            placeholder={mistake && editorText().needed}
          />
          {translation && (
            <GrowingBox
              {...common}
              class="translation"
              lang={translation}
              aria-label={`${name} (${languageName(translation)})`}
              placeholder={languageName(translation)}
              value={ownWords(text, translation)}
              onWords={(words) => write(translated(text, translation, words), translation)}
            />
          )}
        </div>
        {children}
      </div>
      <div id={`${id}-notes`} class="box-notes">
        <p class="field-problem" role="alert">
          {shownMistake && mistakeText(shownMistake)}
        </p>
        <Warnings form={form} field={field} />
        {hint && <p class="note">{hint}</p>}
        {dropped && wordsOf(text) && (
          <p class="note">
            {editorText().replaced}{" "}
            <Button class="link-button" onClick={() => keepTranslation(before)}>
              {editorText().keepTranslation}
            </Button>
          </p>
        )}
      </div>
    </div>
  );
}
