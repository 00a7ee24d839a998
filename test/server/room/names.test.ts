import { describe, expect, it } from "vitest";
import { isRude } from "../../../server/room/people/name-filter.ts";
import { cleanName, distinctName, generateName, nameKey } from "../../../server/room/people/names.ts";

describe("names", () => {
  it.each(["李小龍", "نور\u200cالدین", "प्रिया", "<b>=1+1</b>", "👨‍👩‍👧‍👦".repeat(24)])("keeps %s", (name) => {
    expect(cleanName(name)).toBe(name);
  });

  it("drops control characters, direction overrides and extra spaces", () => {
    expect(cleanName("  a\u202e\u0000b \n\t c ")).toBe("ab c");
  });

  it.each(["", "   ", "\u200d\u200d", "\u3164", "\u2800"])("treats the invisible %j as no name", (name) => {
    expect(cleanName(name)).toBe("");
  });

  it("refuses marks stacked to spill over the screen", () => {
    expect(() => cleanName(`a${"\u0301".repeat(50)}`)).toThrow("24 characters");
  });

  it("shortens a long name to make room for its number", () => {
    const name = "x".repeat(24);
    expect(distinctName(name, new Set([nameKey(name)]))).toBe(`${"x".repeat(22)} 2`);
  });

  it("generates a thousand and more distinct, polite names that fit", () => {
    const taken = new Set();
    while (taken.size < 1100) {
      const name = generateName(taken);
      expect([taken.has(nameKey(name)), isRude(name), cleanName(name)]).toEqual([false, false, name]);
      taken.add(nameKey(name));
    }
  });
});

// Both lists are model-labelled.
describe("the name filter", () => {
  const listed = (text) => text.trim().split(/\s*,\s*/);

  it("lets in names that hold a rude word by chance", () => {
    const names =
      listed(`Annalise, Analía, Harshit, Fukuda, Cummings, Kshitij, Dikshit, Yoshitaka, Matsushita,
      Assunta, Hassan, Cassandra, Manal, Anushka, Ana L., Dickson, Hancock, Sexton, Titus, Nazir, Nazia, Shital,
      Pornthip, Siriporn, Bích, Phúc, Fu, Dildora, Concha, Penélope, Montenegro, Putin, Vergara, Fagundes,
      Philip Dick, Van Dyke, Kike García, Semen Petrenko, de la Cruz, Cono, Niger, Sam 2, 李小龍, Сергей`);
    expect(names.filter(isRude)).toEqual([]);
  });

  it("stops plain rudeness in English and Spanish, and its usual disguises", () => {
    const names =
      listed(`fuck, FuckYou, motherfucker, fuuuuck, f u c k, f.u.c.k, f*ck, sh1t, sh!t, $hit, shit123,
      ｓｈｉｔ, sh\u200dit, \u0455hit, a55, asssss, dumbass, asshole, Mr Ass, dick, big dick, BigDick, suck my cock,
      dickface, Sam is a bitch, cunt, penis69, porn, whore, Hitler, puta, PUTO, put4, hijo de puta, mierda,
      pendeja, cabrón, coño, gilipollas, maricón, caraculo, chinga tu madre, la verga, eres un marica`);
    expect(names.filter((name) => !isRude(name))).toEqual([]);
  });
});
