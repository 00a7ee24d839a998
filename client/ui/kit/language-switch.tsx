import "./language-switch.css";
import type { VNode } from "preact";
import { t } from "../../text/core.ts";
import { LANGUAGE_NAMES, LANGUAGES, language } from "../../text/language.ts";
import { chooseLanguage } from "../../text/sections.ts";
import { Button, IconButton } from "./button.tsx";
import { Icon } from "./icon.tsx";
import { toast } from "./toasts.tsx";

function choose(tag: string): Promise<void> {
  return chooseLanguage(tag).catch(() => toast(`${LANGUAGE_NAMES[tag]}: ${t().common.loadFailed}`));
}

/** The browser's own list, laid unseen over what looks like a button. */
function LanguageList({ compact }: { compact?: boolean }): VNode {
  return (
    <span class={`button language-list ${compact ? "icon-only" : ""}`} data-tone="quiet">
      <Icon name="language" />
      {!compact && <span aria-hidden="true">{LANGUAGE_NAMES[language.value]}</span>}
      <select
        class="cover"
        aria-label={t().common.language}
        value={language.value}
        onChange={async ({ currentTarget: list }) => {
          await choose(list.value);
          list.value = language.value;
        }}
      >
        {LANGUAGES.map((tag) => (
          <option key={tag} value={tag} lang={tag}>
            {LANGUAGE_NAMES[tag]}
          </option>
        ))}
      </select>
    </span>
  );
}

/** Names each language in that language, for someone who cannot read the present one. Two need no list. */
export function LanguageSwitch({ compact }: { compact?: boolean }): VNode {
  if (LANGUAGES.length !== 2) return <LanguageList compact={compact} />;
  const other = LANGUAGES[1 - LANGUAGES.indexOf(language.value)];
  const shared = { icon: "language", lang: other, onClick: () => choose(other) } as const;
  return compact ? (
    <IconButton label={LANGUAGE_NAMES[other]} {...shared} />
  ) : (
    <Button tone="quiet" {...shared}>
      {LANGUAGE_NAMES[other]}
    </Button>
  );
}
