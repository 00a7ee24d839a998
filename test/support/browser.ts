import { chromium } from "playwright-core";
import { describeNeeding } from "./needs.ts";
import { findProgram } from "./programs.ts";

/** Maps to loopback, but is not a secure context: the same as a phone on a school network. */
export const INSECURE_HOST = "flockroom.test";

const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

export const describeInBrowser = describeNeeding("Chromium on PATH or in $CHROMIUM", executablePath);

export function launchBrowser(extraArgs = []) {
  return chromium.launch({
    executablePath,
    args: [
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      `--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`,
      ...extraArgs,
    ],
  });
}
