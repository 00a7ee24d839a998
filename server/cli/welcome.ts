import {
  displayUrl,
  hostUrl,
  httpUrl,
  isEveryInterface,
  isLoopback,
  lanAddresses,
} from "../http/addresses.ts";
import type { ServerOptions } from "../http/options.ts";
import type { DefaultExhibit } from "../room/hosting/default-exhibit.ts";

/** What `serve` prints once it is up. */
export function welcome(options: ServerOptions, port: number, exhibit?: DefaultExhibit): string {
  const root = httpUrl(isEveryInterface(options.host) ? "localhost" : options.host, port);
  return [
    `Flockroom is running at ${root}`,
    ...howOthersJoin(options, port),
    ...(exhibit ? exhibitAddresses(options.publicUrl ?? root, exhibit) : []),
  ].join("\n");
}

function howOthersJoin({ host, publicUrl }: ServerOptions, port: number): string[] {
  if (publicUrl) return [`Others join at ${publicUrl}`];
  if (isLoopback(host)) return ["Only this computer can reach it. To let phones join, add --lan."];
  if (!isEveryInterface(host)) return [];
  const [likeliest, ...others] = lanAddresses().map((address) => httpUrl(address, port));
  if (!likeliest) return ["This computer is on no network yet."];
  const fallback = others.length > 0 ? [`If that fails, try ${others.join(" or ")}`] : [];
  return [`Phones on this network join at ${likeliest}`, ...fallback];
}

function exhibitAddresses(root: string, { code, wallKey, hostKey }: DefaultExhibit): string[] {
  return [
    `Show this on the wall: ${displayUrl(root, code, wallKey)}`,
    hostKey
      ? `The keeper's page, shown only this once: ${hostUrl(root, code, hostKey)}`
      : "The keeper's page is where it was. If its address is lost, start once with --new-keeper-key.",
  ];
}
