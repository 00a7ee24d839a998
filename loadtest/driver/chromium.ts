import { type Browser, chromium } from "playwright-core";

/** Set CHROMIUM if the browser is not at /usr/bin/chromium. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--enable-unsafe-swiftshader"],
  });
}
