import type { VNode } from "preact";
import { CATALOGUES, chooseLanguage, type Language, language } from "../../text/language.ts";
import { Button, IconButton } from "./button.tsx";

const LANGUAGES = Object.keys(CATALOGUES) as Language[];

/** Names the next language in that language, for someone who cannot read the present one. */
export function LanguageSwitch({ compact }: { compact?: boolean }): VNode {
  const next = LANGUAGES[(LANGUAGES.indexOf(language.value) + 1) % LANGUAGES.length];
  const { languageName } = CATALOGUES[next];
  const shared = { icon: "language", lang: next, onClick: () => chooseLanguage(next) } as const;
  return compact ? (
    <IconButton label={languageName} {...shared} />
  ) : (
    <Button tone="quiet" {...shared}>
      {languageName}
    </Button>
  );
}
