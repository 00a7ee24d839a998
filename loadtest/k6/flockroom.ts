// k6 run -e WORKLOAD=hall loadtest/k6/flockroom.ts

import { fail } from "k6";
import execution from "k6/execution";
import http from "k6/http";
import { Counter, Gauge, Trend } from "k6/metrics";
import type { Options } from "k6/options";
import { clearInterval, clearTimeout, setInterval, setTimeout } from "k6/timers";
import { WebSocket } from "k6/websockets";
import { QUEUE_SECONDS } from "../../shared/protocol/limits.ts";
import { CONNECTIONS, DOWNLOAD_HEADERS, phoneDownloads } from "../downloads.ts";
import { ACT_MS, type Count, type Measure, newSeatKey, Participant, partFor } from "../participant.ts";
import { Packet, type Reservation, socketUrl } from "../wire.ts";
import {
  LEAST_TICKS_PERCENT,
  metricsIn,
  P99_LIMITS,
  roomRequest,
  stayMs,
  ticksKeptPercent,
  WORKLOADS,
  type Workload,
} from "../workloads.ts";

const workload: Workload =
  WORKLOADS[(__ENV.WORKLOAD ?? "class") as keyof typeof WORKLOADS] ??
  fail(`WORKLOAD must be one of ${Object.keys(WORKLOADS).join(", ")}`);
const ROOT = __ENV.FLOCKROOM_URL ?? "http://127.0.0.1:2567";
// The server must run the same build as this checkout.
const downloads = phoneDownloads((path) => open(`../../${path}`), workload.mode);

const trends: Record<Measure, Trend> = {
  joinMs: new Trend("join_time", true),
  echoMs: new Trend("echo_time", true),
  frameGapMs: new Trend("frame_gap", true),
};
const counters: Record<Count | "dropped" | "shutOut", Counter> = {
  bytes: new Counter("room_bytes"),
  pageBytes: new Counter("page_bytes"),
  decoded: new Counter("frames_decoded"),
  undecodable: new Counter("frames_undecodable"),
  refused: new Counter("refusals"),
  dropped: new Counter("dropped"),
  shutOut: new Counter("never_got_in"),
};

const ticksKept = new Gauge("ticks_kept");

const ADMIN_KEY = __ENV.FLOCKROOM_ADMIN_KEY;
const HEADERS = {
  "Content-Type": "application/json",
  ...(ADMIN_KEY && { Authorization: `Bearer ${ADMIN_KEY}` }),
};

/** Gives nothing if the server says to wait in its queue. */
function post<Answer>(path: string, body: object): Answer | undefined {
  const params = { headers: HEADERS, responseCallback: http.expectedStatuses(200, 201, 503) };
  const response = http.post(`${ROOT}${path}`, JSON.stringify(body), params);
  if (response.status === 503 && response.json("reason") === "queued") return undefined;
  if (response.status >= 300 || response.status === 0) fail(`${path}: ${response.status} ${response.body}`);
  return response.json() as Answer;
}

function serverMetrics(): Record<string, number> {
  return metricsIn(String(http.get(`${ROOT}/metrics`, { headers: HEADERS }).body));
}

function reserve(code: string): Reservation {
  const request = { seat: newSeatKey(), maxWait: QUEUE_SECONDS };
  for (;;) {
    const reservation = post<Reservation>(`/matchmake/joinById/${code}`, request);
    if (reservation) return reservation;
    http.get(`${ROOT}/api/rooms/${code}`);
  }
}

function downloadPage(code: string): void {
  const params = { headers: DOWNLOAD_HEADERS, responseType: "none" } as const;
  for (const paths of downloads(code)) {
    for (const { headers } of http.batch(
      paths.map((path) => ({ method: "GET", url: ROOT + path, params })),
    )) {
      counters.pageBytes.add(Number(headers["Content-Length"] ?? 0));
    }
  }
}

function optionsFor({ rooms, people, seconds, visitSeconds }: Workload): Options {
  const vus = rooms * people;
  return {
    batchPerHost: CONNECTIONS,
    scenarios: {
      participants: visitSeconds
        ? { executor: "constant-vus", vus, duration: `${seconds}s` }
        : { executor: "per-vu-iterations", vus, iterations: 1, maxDuration: `${seconds + 30}s` },
    },
    thresholds: {
      http_req_failed: ["rate==0"],
      ticks_kept: [`value>=${LEAST_TICKS_PERCENT}`],
      join_time: [`p(99)<${P99_LIMITS.joinMs}`],
      echo_time: ["med<150", `p(99)<${P99_LIMITS.echoMs}`],
      frame_gap: [`p(99)<${P99_LIMITS.frameGapMs}`],
      frames_undecodable: ["count==0"],
      refusals: ["count==0"],
      dropped: ["count==0"],
      never_got_in: ["count==0"],
    },
  };
}

export const options = optionsFor(workload);

interface Begun {
  codes: string[];
  metrics: Record<string, number>;
  endsAt: number;
}

export function setup(): Begun {
  const codes = Array.from(
    { length: workload.rooms },
    () => post<{ code: string }>("/api/rooms", roomRequest(workload))?.code ?? "",
  );
  return { codes, metrics: serverMetrics(), endsAt: Date.now() + workload.seconds * 1000 };
}

export function teardown({ metrics }: Begun): void {
  ticksKept.add(ticksKeptPercent(metrics, serverMetrics()));
}

export default function visit({ codes, endsAt }: Begun): void {
  const index = execution.vu.idInTest - 1;
  const part = partFor(Math.floor(index / codes.length), workload.world, Date.now());
  const code = codes[index % codes.length];
  downloadPage(code);
  const socket = new WebSocket(socketUrl(ROOT, reserve(code)));
  socket.binaryType = "arraybuffer";
  const send = (packet: Uint8Array): void => socket.send(packet.buffer as ArrayBuffer);
  const participant = new Participant(
    {
      send,
      now: () => Date.now(),
      measure: (what, value) => trends[what].add(value),
      count: (what, amount) => counters[what].add(amount),
    },
    part,
  );

  let leaving = false;
  const acting = setInterval(() => participant.act(workload.mode !== "exhibit"), ACT_MS);
  const staying = setTimeout(
    () => {
      leaving = true;
      clearInterval(acting);
      send(Uint8Array.of(Packet.LEAVE));
      socket.close();
    },
    // One who comes at the very end still stays long enough to get in.
    Math.max(stayMs(workload, endsAt - Date.now()), 1000),
  );
  socket.onmessage = (event) => participant.receive(new Uint8Array(event?.data as ArrayBuffer));
  socket.onclose = () => {
    clearInterval(acting);
    clearTimeout(staying);
    counters.dropped.add(leaving ? 0 : 1);
    counters.shutOut.add(participant.seated ? 0 : 1);
  };
}
