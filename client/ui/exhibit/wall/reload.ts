const TIMEOUT_MS = 10_000;
const RETRY_MS = 10_000;

/** Reloading while the server is away would leave the wall on the browser's error page for good. */
export async function reloadIfServed(): Promise<void> {
  const signal = AbortSignal.timeout?.(TIMEOUT_MS);
  const response = await fetch(location.href, { cache: "no-store", signal }).catch(() => undefined);
  if (response?.ok) location.reload();
}

/** For a wall whose own code or text failed to load: nobody is there to press a button. */
export function keepReloading(): void {
  setInterval(reloadIfServed, RETRY_MS);
}
