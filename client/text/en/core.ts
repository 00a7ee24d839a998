import type { RefusalReason } from "../../../shared/protocol/refusals.ts";
import { count } from "../language.ts";

/** A reason that is left out shows the server's own message, which names the field or the limit. */
const refusals: Partial<Record<RefusalReason, string>> = {
  "outside-world": "That spot is outside the sky.",
  "no-role": "Choose to be a bird, lead or hunt first.",
  "host-only": "That needs the host’s key.",
  "not-yours": "That belongs to someone else.",
  "no-such-room": "There is no room with that code.",
  "no-such-obstacle": "That obstacle has gone.",
  "seat-taken-over": "You carried on in another tab.",
  "room-deleted": "This room has been deleted.",
  "room-full": "This room is full for now.",
  "too-fast": "That was too fast. Try again in a moment.",
};

export const text = {
  common: {
    close: "Close",
    home: "Back to the start",
    loading: "Loading…",
    loadFailed: "This part did not load.",
    reload: "Reload",
    language: "Language",
    notFound: "There is no page here.",
  },
  home: {
    codeLabel: "Have a code?",
    join: "Join",
    codeLength: (length: number) => `A code has ${length} letters and digits.`,
  },
  join: {
    title: "Join the flock",
    room: (code: string) => `Room ${code}`,
    present: (birds: number, people: number) =>
      count(birds, { one: "bird", other: "birds" }) +
      (people ? ` · ${count(people, { one: "person", other: "people" })}` : ""),
    name: "Your name (optional)",
    namePlaceholder: "Or we’ll pick one for you",
    submit: "Join",
    seatedTitle: "You already have a seat here",
    seatedBody: "Carry on in this tab, and any other tab gives up the seat. Or join as a second person.",
    takeOver: (name?: string) => (name ? `Carry on as ${name}` : "Carry on here"),
    asNew: "Join as someone new",
    ended: "You are not in the room",
    tryAgain: "Try again",
    advice: {
      removed: "If that was a mistake, talk to whoever is running the room.",
      "room-locked": "Ask whoever is running it to unlock it, then try again.",
      "room-deleted": "Everything that it stored is gone. Thanks for flying.",
    } as Partial<Record<RefusalReason, string>>,
  },
  link: {
    live: "Live",
    paused: "Paused",
    replay: "Replay",
    joining: "Connecting…",
    returning: "Reconnecting…",
    unreachable: "The server is not answering. Check your connection.",
    blocked: (host: string) =>
      `This network blocks the live connection. Ask IT to allow WebSockets to ${host}.`,
    people: (n: number) => count(n, { one: "person", other: "people" }),
  },
  sky: {
    label: "The sky",
    keys: "Arrows move, Enter acts, Delete removes, + and − zoom, Shift and arrows pan.",
    picture: (birds: number) => `A live flock of ${count(birds, { one: "bird", other: "birds" })}`,
    camera: "Camera",
    zoomIn: "Zoom in",
    zoomOut: "Zoom out",
    whole: "Show the whole sky",
    followMe: "Follow me",
  },
  play: {
    tools: "What you do",
    panels: "Panels",
    activities: { look: "Look", obstacle: "Obstacle", bird: "Be a bird", lead: "Lead", hunt: "Hunt" },
    fly: "Fly",
    hints: {
      look: "Tap a bird to see what it sees.",
      obstacle: "Tap to place one. Drag yours to move it; × removes it.",
      bird: "Hold where you want to go. Let go, and the rules fly you.",
      birdRules: "The arrow shows where the rules would take you.",
      birdView: "You see only what your bird sees. Hold to steer.",
      lead: "Point where to fly. Birds nearby follow you.",
      hunt: "Point to chase. Lone birds are easiest to catch.",
    },
    showRules: "What would the rules do?",
    caught: (by = "A hunter") => `${by} caught you, but you fly on. It’s safer in a flock.`,
    followers: (n: number) => count(n, { one: "follower", other: "followers" }),
    catches: (n: number) => count(n, { one: "catch", other: "catches" }),
    obstacles: (used: number, limit: number) => `${used} of ${limit} placed`,
    clearObstacles: "Remove mine",
    you: (name: string) => `${name} (you)`,
    topLeaders: "Most followed",
    topHunters: "Most catches",
    pause: "Pause",
    resume: "Resume",
    console: "Host console",
    full: "Full",
  },
  vote: {
    tab: "Vote",
    title: "Vote on the rules",
    voters: (n: number) =>
      n === 0
        ? "Nobody has voted yet. Move a slider."
        : `${count(n, { one: "vote", other: "votes" })}. The middle one sets each rule.`,
    rules: {
      separation: { name: "Separation", phrase: "Keep clear of birds that are too close" },
      alignment: { name: "Alignment", phrase: "Fly the way your neighbours fly" },
      cohesion: { name: "Cohesion", phrase: "Move towards the birds around you" },
    },
    /** What the same three votes weigh in `v-formation`. */
    formationPhrases: {
      separation: "Keep a clear view ahead",
      alignment: "Match the others’ velocity",
      cohesion: "Seek the rising air behind a wingtip",
    },
    closed: "Voting is closed for now.",
    sealed: "Your ballot is secret until the reveal.",
    cast: "Cast it",
    ballotIn: "Ballot in. You can still change it.",
    ballotKept: "Ballot in. Wait for the reveal.",
    mine: "Your vote",
    everyone: "Everyone",
    inForce: "In force",
    spoken: (mine: string, inForce: string) => `${mine} times; ${inForce} in force`,
  },
  invite: {
    tab: "Invite",
    title: "Invite people",
    code: "Room code",
    link: "Link",
    copy: "Copy",
    copied: "Link copied.",
    copyByHand: "The link is selected, ready to copy.",
    qr: (url: string) => `QR code for ${url}`,
    address: "Phones can’t connect? Try another address",
    localOnly: "Only this computer can join. To let phones in, start the server with --lan.",
    wall: "Open the big-screen view",
  },
  wall: {
    scan: "Scan to fly with us",
    orVisit: (address: string) => `or enter the code at ${address}`,
  },
  why: {
    tab: "Why",
    title: "See why",
    otherPull: "Everything else",
  },
  scene: {
    tab: "Scene",
    title: "Set the scene",
    choosePreset: "Choose…",
  },
  refusals,
};
