const PREFIX = "flockroom.v1.";

// Browsers throw on any use of storage when it is blocked or full. The pages work without it.

export function recall(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

/** For what must not be lost unnoticed. Gives the reason if it was not kept. */
export function store(name: string, value: unknown): "full" | "blocked" | undefined {
  try {
    localStorage.setItem(PREFIX + name, JSON.stringify(value));
    return undefined;
  } catch (error) {
    return (error as Error).name === "QuotaExceededError" ? "full" : "blocked";
  }
}

export function remember(name: string, value: unknown): void {
  store(name, value);
}

export function forget(name: string): void {
  try {
    localStorage.removeItem(PREFIX + name);
  } catch {}
}

export function namesStartingWith(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}
