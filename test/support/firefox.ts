import { launch } from "puppeteer-core";
import { INSECURE_HOST } from "./browser.ts";
import { describeNeeding } from "./needs.ts";
import { findProgram } from "./programs.ts";

const executablePath = process.env.FIREFOX ?? findProgram("firefox-esr", "firefox");

export const describeInFirefox = describeNeeding("Firefox on PATH or in $FIREFOX", executablePath);

/** Playwright drives only its own build of Firefox, so this one is driven over WebDriver BiDi. */
export function launchFirefox() {
  return launch({
    browser: "firefox",
    executablePath,
    timeout: 120_000,
    // Puppeteer's profile already switches off updates, telemetry and safe browsing.
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.dns.localDomains": INSECURE_HOST,
      "network.trr.mode": 5,
      "network.proxy.type": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "dom.push.connection.enabled": false,
      "app.normandy.enabled": false,
      "browser.region.update.enabled": false,
      "media.gmp-manager.updateEnabled": false,
      "intl.accept_languages": "en",
      "ui.prefersReducedMotion": 1,
      // Drawing in software takes every core it can get.
      "layout.frame_rate": 10,
    },
  });
}
