import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { explain } from "../../../client/text/core.ts";
import { text as es } from "../../../client/text/es/core.ts";
import { text as served } from "../../../client/text/es/served.ts";
import { closestTag, count, formatNumber, language, pickLanguage } from "../../../client/text/language.ts";
import { download } from "../../../client/text/sections.ts";
import { paramText } from "../../../client/text/served.ts";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { REFUSAL_STATUS } from "../../../shared/protocol/refusals.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";

beforeAll(() => Promise.all([download("core", "es"), download("served", "en")]));
afterEach(() => {
  language.value = "en";
});

describe("the interface language", () => {
  it("is the first wanted one that has a catalogue, or else English", () => {
    expect(pickLanguage([null, "qab-CA", "ES-mx", "en"])).toBe("es");
    expect(pickLanguage(["constructor", "qac"])).toBe("en");
    expect(pickLanguage([])).toBe("en");
  });

  it("prefers a region's own text, then the plain language's, then another region's", () => {
    expect(closestTag("pt-br", ["pt", "pt-BR"])).toBe("pt-BR");
    expect(closestTag("pt-PT", ["pt-BR", "pt"])).toBe("pt");
    expect(closestTag("pt", ["en", "pt-BR"])).toBe("pt-BR");
    expect(closestTag("fi", ["fil"])).toBeUndefined();
  });

  it("counts by its own plural rules", () => {
    language.value = "pl";
    const forms = { one: "ptak", few: "ptaki", other: "ptaków" };
    expect([1, 22, 5].map((n) => count(n, forms))).toEqual(["1 ptak", "22 ptaki", "5 ptaków"]);
  });

  it("explains a refusal by its reason, and one that it does not know in the server's words", () => {
    language.value = "es";
    expect(explain({ reason: "room-full", message: "Full." })).toBe(es.refusals["room-full"]);
    expect(explain({ reason: "from-a-newer-server", message: "Not today." })).toBe("Not today.");
  });

  it("keeps the place and the limit that only the server's words have", () => {
    language.value = "es";
    const message = "The scenario, line 3: birds: at most 100000";
    expect(explain({ reason: "invalid-scenario", message })).toBe(
      `${es.refusals["invalid-scenario"]} (${message})`,
    );
  });

  it("writes numbers its own way", () => {
    language.value = "es";
    expect(formatNumber(1.5, 2)).toBe("1,50");
  });

  it("makes an English name from a parameter's key", () => {
    const classic = MODEL_SPECS.find(({ name }) => name === "classic");
    expect(paramText(classic, "separationRadius")).toEqual({
      name: "Separation radius",
      phrase: classic.params.separationRadius.description,
    });
  });
});

describe("the Spanish catalogue", () => {
  const missing = (keys, table) => keys.filter((key) => !table[key]);

  it("has every refusal", () => {
    expect(missing(Object.keys(REFUSAL_STATUS), es.refusals)).toEqual([]);
  });

  it("has every preset, model, parameter and word that the server offers", () => {
    expect(missing(Object.keys(PRESETS), served.presets)).toEqual([]);
    for (const { name, params } of MODEL_SPECS) {
      expect(served.models[name], name).toBeDefined();
      const shared = Object.keys(params).filter((key) => !served.params[`${name}.${key}`]);
      const words = Object.values(params).flatMap((spec) => spec.words ?? []);
      expect([...missing(shared, served.params), ...missing(words, served.words)], name).toEqual([]);
    }
  });
});
