import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Link, SILENCE_MS } from "../../../client/net/link.ts";
import { retryDelayMs } from "../../../client/net/link-state.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { CLOSE_DISMISSED } from "../../../shared/protocol/server-messages.ts";

/** A link whose every attempt waits for the test to accept or fail it. */
function startLink() {
  const attempts = [];
  const link = new Link(
    (events) =>
      new Promise((resolve, reject) => {
        const socket = { send: vi.fn(), close: vi.fn() };
        const settle = (outcome) => {
          outcome();
          return vi.advanceTimersByTimeAsync(0);
        };
        attempts.push({
          ...events,
          socket,
          accept: () => settle(() => resolve(socket)),
          fail: (error = new Error("unreachable")) => settle(() => reject(error)),
        });
      }),
  );
  return { link, attempts, status: () => link.state.value.status };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe("a link to a room", () => {
  it("never gives up on a server that does not answer", async () => {
    const { attempts, status } = startLink();
    for (let i = 0; i < 100; i++) {
      await attempts[i].fail();
      expect(status()).toBe("waiting");
      await vi.advanceTimersToNextTimerAsync();
    }
    await attempts[100].accept();
    expect(status()).toBe("live");
  });

  it("waits longer after each failure, up to a ceiling, and spreads a crowd out", () => {
    expect(retryDelayMs(3, 1)).toBe(2 * retryDelayMs(2, 1));
    expect(retryDelayMs(5_000, 1)).toBeLessThanOrEqual(10_000);
    expect(retryDelayMs(3, 0)).toBe(retryDelayMs(3, 1) / 2);
  });

  it("backs off from a room that drops it at once, and forgives that once a socket lasts", async () => {
    const { link, attempts } = startLink();
    for (let i = 0; i < 4; i++) {
      await attempts[i].accept();
      attempts[i].closed(1006);
      expect(link.state.value.failures).toBe(i + 1);
      await vi.advanceTimersToNextTimerAsync();
    }
    await attempts[4].accept();
    await vi.advanceTimersByTimeAsync(8_000);
    attempts[4].heard();
    attempts[4].closed(1006);
    expect(link.state.value).toMatchObject({ status: "waiting", failures: 0 });
  });

  it("stays out once dismissed, and keeps the reason", async () => {
    const { link, attempts } = startLink();
    const refusal = { reason: "seat-taken-over", message: "Taken." };
    await attempts[0].accept();
    attempts[0].closed(CLOSE_DISMISSED, refusal);
    await vi.advanceTimersByTimeAsync(60_000);
    link.wake();
    expect(link.state.value).toEqual({ status: "ended", refusal });
    expect(attempts).toHaveLength(1);
  });

  it("gives up on a room that never was, but waits for one that was there before", async () => {
    const missing = new Refusal("no-such-room", "No such room.");
    const stranger = startLink();
    await stranger.attempts[0].fail(missing);
    expect(stranger.status()).toBe("ended");

    const { attempts, status } = startLink();
    await attempts[0].accept();
    attempts[0].closed(1006);
    await vi.advanceTimersToNextTimerAsync();
    await attempts[1].fail(missing);
    expect(status()).toBe("waiting");
  });

  it("queues for a full room", async () => {
    const { link, attempts } = startLink();
    await attempts[0].fail(new Refusal("room-full", "Full."));
    expect(link.state.value).toMatchObject({ status: "waiting", refusal: { reason: "room-full" } });
  });

  it("keeps a socket that speaks and replaces one that falls silent", async () => {
    const { attempts, status } = startLink();
    await attempts[0].accept();
    for (let i = 0; i < 10; i++) {
      await vi.advanceTimersByTimeAsync(SILENCE_MS / 2);
      attempts[0].heard();
    }
    expect(attempts).toHaveLength(1);
    await vi.advanceTimersByTimeAsync(SILENCE_MS + 1_000);
    expect(attempts[0].socket.close).toHaveBeenCalledOnce();
    await attempts[1].accept();
    attempts[0].closed(CLOSE_DISMISSED);
    expect(status()).toBe("live");
  });

  it("closes a socket that opens after its attempt was given up", async () => {
    const { attempts, status } = startLink();
    await vi.advanceTimersByTimeAsync(SILENCE_MS + 1_000);
    await attempts[0].accept();
    expect(attempts[0].socket.close).toHaveBeenCalledOnce();
    expect(status()).toBe("joining");
  });

  it("rejoins at once on waking from sleep, and ignores a wake while all is well", async () => {
    const { link, attempts } = startLink();
    await attempts[0].accept();
    link.wake();
    expect(attempts).toHaveLength(1);
    vi.setSystemTime(Date.now() + 600_000);
    link.wake();
    expect(attempts).toHaveLength(2);
  });

  it("drops what is sent while it is down, and leaves nothing running when closed", async () => {
    const { link, attempts } = startLink();
    link.send("steer", { x: 1, y: 1 });
    await attempts[0].accept();
    link.send("steer", { x: 2, y: 2 });
    link.close();
    link.wake();
    expect(attempts[0].socket.send.mock.calls).toEqual([["steer", { x: 2, y: 2 }]]);
    expect(vi.getTimerCount()).toBe(0);
  });
});
