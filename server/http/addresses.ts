import { type NetworkInterfaceInfo, networkInterfaces } from "node:os";
import type { Request } from "express";
import type { ServerOptions } from "./options.ts";

const VIRTUAL_INTERFACE =
  /^(docker|br-|bridge\d|vnic|vmenet|feth|veth|virbr|vmnet|vbox|cni|flannel|lxc|lxd|podman|tun|tap|utun|wg|zt|ppp|ipsec)|tailscale|zerotier|hamachi|virtual|vmware|vpn|wsl/i;
/** The host's side of a VirtualBox, VMware or Parallels network, which Windows may call just "Ethernet 2". */
const HOST_ONLY_MAC = /^(0a:00:27|00:50:56:c0|00:1c:42:00:00)/i;
const WIRELESS_INTERFACE = /^(wl|en0$)|wi-?fi/i;

export const isLoopback = (host: string): boolean => /^(localhost|127\.[\d.]+|\[?::1\]?)$/i.test(host);
export const isEveryInterface = (host: string): boolean => host === "0.0.0.0" || host === "::";

export function httpUrl(host: string, port: number): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}/`;
}

function isVirtual(name: string, { address, mac }: NetworkInterfaceInfo): boolean {
  // A computer takes the first address of a network that it made itself. On Wi-Fi, that is a real hotspot.
  const ownNetwork = address.endsWith(".1") && !WIRELESS_INTERFACE.test(name);
  return ownNetwork || VIRTUAL_INTERFACE.test(name) || HOST_ONLY_MAC.test(mac);
}

/** This machine's IPv4 addresses, the one that phones in the room most likely reach first. */
export function lanAddresses(
  interfaces: NodeJS.Dict<NetworkInterfaceInfo[]> = networkInterfaces(),
): string[] {
  const unlikeliness = (name: string, info: NetworkInterfaceInfo): number =>
    (info.address.startsWith("169.254.") ? 8 : 0) +
    (isVirtual(name, info) ? 4 : 0) +
    (WIRELESS_INTERFACE.test(name) ? 0 : 2) +
    (info.address.startsWith("192.168.") ? 0 : 1);
  return Object.entries(interfaces)
    .flatMap(([name, infos = []]) =>
      infos
        .filter(({ family, internal }) => family === "IPv4" && !internal)
        .map((info) => ({ address: info.address, rank: unlikeliness(name, info) })),
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ address }) => address);
}

/** An address as a root that paths can be added to: with no query, and ending in a slash. */
export function asRoot(url: string | URL): string {
  const { origin, pathname } = new URL(url);
  return `${origin}${pathname.replace(/\/?$/, "/")}`;
}

/** The server's root as the sender of a request sees it, ending in a slash. */
export function requestRoot(request: Request, { publicUrl, trustProxy }: ServerOptions): string {
  if (publicUrl) return asRoot(publicUrl);
  const forwarded = (trustProxy && request.get("x-forwarded-prefix")) || "";
  const prefix = /^(\/[\w.~-]+)+\/?$/.test(forwarded) ? forwarded.replace(/\/$/, "") : "";
  const root = `${request.protocol === "https" ? "https" : "http"}://${request.host}${prefix}/`;
  const { localAddress = "localhost", localPort = 80 } = request.socket;
  return request.host && URL.canParse(root) ? root : httpUrl(localAddress, localPort);
}

/** The roots to offer other people, likeliest first. A teacher's own `localhost` is of no use to them. */
export function rootsForOthers(request: Request, options: ServerOptions): string[] {
  const own = requestRoot(request, options);
  if (options.publicUrl || options.trustProxy || !isEveryInterface(options.host)) return [own];
  const lan = lanAddresses().map((address) => httpUrl(address, request.socket.localPort ?? 80));
  return isLoopback(new URL(own).hostname) && lan.length > 0 ? lan : [...new Set([own, ...lan])];
}

// Browsers never send a fragment, so a key in one reaches no log.

export function hostUrl(root: string, code: string, hostKey: string): string {
  return `${root}host/${code}#${hostKey}`;
}

export function displayUrl(root: string, code: string, wallKey?: string): string {
  return `${root}wall/${code}${wallKey ? `#${wallKey}` : ""}`;
}
