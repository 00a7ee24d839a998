import { isIPv6 } from "node:net";
import type { Request } from "express";
import type { Logger } from "pino";
import { RateLimiterMemory, type RateLimiterRes } from "rate-limiter-flexible";
import { Refusal } from "../../shared/protocol/refusals.ts";

/** What one address may do. A whole school shares an address, so these are sized for one. */
const ALLOWANCES = {
  "new rooms": { points: 300, duration: 600 },
  "uploaded recordings": { points: 20, duration: 600 },
  joins: { points: 6000, duration: 60 },
  "wrong codes": { points: 100, duration: 60 },
  "wrong keys": { points: 30, duration: 60 },
};

type Action = keyof typeof ALLOWANCES;

/** How many pairs of an address and a code that worked from it are remembered. */
const KNOWN_CODES = 50_000;

/** One IPv6 customer holds a whole /64. */
function addressOf({ ip = "" }: Request): string {
  if (!isIPv6(ip) || ip.includes(".")) return ip.slice(0, 64);
  const [head, tail = []] = ip.split("::").map((part) => part.split(":").filter(Boolean));
  return [...head, ...new Array(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4).join(":");
}

export class Throttle {
  private readonly limiters = Object.fromEntries(
    Object.entries(ALLOWANCES).map(([action, allowance]) => [action, new RateLimiterMemory(allowance)]),
  ) as Record<Action, RateLimiterMemory>;
  private readonly knownCodes = new Set<string>();
  private readonly log: Logger;

  constructor(log: Logger) {
    this.log = log;
  }

  async spend(request: Request, action: Action): Promise<void> {
    const address = addressOf(request);
    await this.limiters[action].consume(address).catch((used: RateLimiterRes) => {
      if (used.consumedPoints === ALLOWANCES[action].points + 1)
        this.log.warn({ address, deed: action }, "throttled");
      throw tooMany(action, used);
    });
  }

  /** For a request that the server itself has asked to have repeated. */
  async refund(request: Request, action: Action): Promise<void> {
    await this.limiters[action].reward(addressOf(request));
  }

  /**
   * Looks a code up unless the address has been guessing. Codes that have worked from it keep working, so
   * one pupil's guesses do not shut the class out of its room.
   */
  async lookUp<T>(request: Request, code: string, find: () => Promise<T>): Promise<T> {
    if (this.knownCodes.has(`${addressOf(request)} ${code}`)) return find();
    const used = await this.limiters["wrong codes"].get(addressOf(request));
    if (used?.remainingPoints === 0) await this.spend(request, "wrong codes");
    const found = await find().catch(async (error) => {
      if (error instanceof Refusal && error.reason === "no-such-room")
        await this.spend(request, "wrong codes");
      throw error;
    });
    this.remember(request, code);
    return found;
  }

  remember(request: Request, code: string): void {
    this.knownCodes.add(`${addressOf(request)} ${code}`);
    if (this.knownCodes.size > KNOWN_CODES)
      this.knownCodes.delete(this.knownCodes.values().next().value ?? "");
  }
}

function tooMany(action: Action, { msBeforeNext }: RateLimiterRes): Refusal {
  const { points, duration } = ALLOWANCES[action];
  return new Refusal(
    "too-fast",
    `This address is over its limit of ${points} ${action} in ${duration} s. Wait ${Math.ceil(msBeforeNext / 1000)} s.`,
  );
}
