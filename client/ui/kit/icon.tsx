import type { VNode } from "preact";

const PATHS = {
  look: "M2 12s3.6-7 10-7 10 7 10 7-3.6 7-10 7S2 12 2 12Zm7 0a3 3 0 1 0 6 0 3 3 0 1 0-6 0",
  obstacle: "M4 12a8 8 0 1 0 16 0 8 8 0 1 0-16 0M12 8.5v7M8.5 12h7",
  bird: "M2 8c4-2 8 0 10 6 2-6 6-8 10-6-4 1-6 4-7 8l-3 3-3-3C8 12 6 9 2 8Z",
  lead: "m21 3-4.5 12-2.5-5-5-2.5ZM3 14l3-2M4 20l5-5M10 21l2-3",
  hunt: "M5 12a7 7 0 1 0 14 0 7 7 0 1 0-14 0M12 2v6M12 16v6M2 12h6M16 12h6",
  vote: "M3 6h18M3 12h18M3 18h18M15 3.5v5M8 9.5v5M17 15.5v5",
  why: "M3 4v16h18M7 15l4-6 4 4 5-7",
  scene: "M3 19h18M7 15a5 5 0 0 1 10 0M3 15h18M12 4v2M4.5 7.5 6 9M19.5 7.5 18 9",
  invite: "M4 4h6v6H4ZM14 4h6v6h-6ZM4 14h6v6H4ZM14 14h2v2h-2ZM20 14v2M14 20h2M19 19h1v1h-1Z",
  pause: "M8 5v14M16 5v14",
  resume: "M7 4.5v15L19 12Z",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  whole: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  follow: "M12 21s7-6.2 7-11a7 7 0 0 0-14 0c0 4.8 7 11 7 11ZM10 10a2 2 0 1 0 4 0 2 2 0 1 0-4 0",
  close: "M6 6l12 12M18 6 6 18",
  language: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
  step: "M5 5v14l10-7ZM19 5v14",
  rewind: "M11 6v12l-8-6ZM21 6v12l-8-6Z",
  reset: "M4 4v5h5M4.5 9A8 8 0 1 1 4 13",
  screen: "M3 4h18v12H3ZM12 16v4M8 20h8",
  lesson: "M12 6C9 4 6 4 3 5v14c3-1 6-1 9 1 3-2 6-2 9-1V5c-3-1-6-1-9 1v14",
  people: "M6 8a3 3 0 1 0 6 0 3 3 0 1 0-6 0M3 20a6 6 0 0 1 12 0M16 5a3 3 0 0 1 0 6M18 15a6 6 0 0 1 3 5",
  lock: "M5 11h14v9H5ZM8 11V8a4 4 0 0 1 8 0v3",
  edit: "m4 20 1-5L16 4l4 4L9 19Z",
  download: "M12 4v11M7 10l5 5 5-5M5 20h14",
  upload: "M12 15V4M7 9l5-5 5 5M5 20h14",
  experiment: "M8 3h8M10 3v6L4 20h16L14 9V3M7 15h10",
  onward: "M4 12h16M14 6l6 6-6 6",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return <Glyph path={PATHS[name]} />;
}

/** An icon whose path stays with the page that shows it. */
export function Glyph({ path }: { path: string }): VNode {
  return (
    <svg
      viewBox="0 0 24 24"
      width="1.35em"
      height="1.35em"
      fill="none"
      stroke="currentColor"
      stroke-width="1.8"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <path d={path} />
    </svg>
  );
}
