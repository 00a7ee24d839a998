import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { deviceWithoutSky, downloaded, openLive, seatStudents, shows } from "../support/console.ts";
import { sheetsIn } from "../support/downloads.ts";
import { accessibilityViolations, button, choose, linkStatus, useSite } from "../support/pages.ts";
import { classOf, SMALL_FLOCK } from "../support/server.ts";

const LAPTOP = { width: 1280, height: 800 };
const both = (en, es) => ({ en, es });

const QUESTION = {
  text: both(
    "The birds have only one of their three rules left. What will the flock look like after half a minute?",
    "A las aves solo les queda una de sus tres reglas. ¿Qué aspecto tendrá la bandada al cabo de medio minuto?",
  ),
  choices: [
    both("They spread out evenly over the whole sky", "Se reparten por igual por todo el cielo"),
    both("They gather in small clumps that go nowhere", "Se juntan en grupitos que no van a ninguna parte"),
    both("They all fly the same way, but far apart", "Vuelan todas en la misma dirección, pero separadas"),
    both("Nothing changes", "No cambia nada"),
  ],
  correct: 2,
};
const MEASURES = [["polarization", "flocks"], ["nearestNeighbour"], ["milling", "polarization"]];

/** Six questions and eight rounds. */
const LONG_LESSON = {
  title: both("Many rounds", "Muchas rondas"),
  steps: Array.from({ length: 8 }, (_, at) => ({
    title: both(`The class's vote, try ${at + 1}`, `La votación de la clase, intento ${at + 1}`),
    prompt: "Look",
    scenario: { ...SMALL_FLOCK, seed: at },
    tools: at % 2 ? ["vote"] : [],
    flySeconds: 1,
    result: { measures: MEASURES[at % 3] },
    question: at < 6 ? { ...QUESTION, watchSeconds: 0 } : undefined,
  })),
};
const SHORT_LESSON = {
  title: "<b>One</b> question",
  steps: [{ title: "Ask", prompt: "Think", question: QUESTION }],
};

async function teach(site, { code, hostKey, host, students }, lesson) {
  const view = () => JSON.parse(host.state.lesson || "{}");
  await site.server.request(`/api/rooms/${code}/lesson`, { method: "PUT", key: hostKey, json: lesson });
  for (const [step, { question, flySeconds }] of lesson.steps.entries()) {
    if (step > 0) host.send("host:next", { step });
    await host.until(() => view().step === step && view().stepTitles.length === lesson.steps.length);
    if (question) {
      for (const [at, student] of students.slice(1).entries())
        student.send("answer", { choice: (at * step) % 4 });
      await host.until(() => view().question.answered === students.length - 1);
      host.send("host:answers");
    }
    await host.until(() => (flySeconds ? view().round?.ended : view().question.revealed));
  }
}

describeInBrowser("the report", () => {
  const site = useSite();

  it("shows the chosen lesson in the teacher's language, on one page of A4 or Letter", async () => {
    const room = await classOf(site.server, ["Ana", "Ben", "Cai", "Dev"]);
    await teach(site, room, LONG_LESSON);
    await teach(site, room, SHORT_LESSON);
    const page = await openLive(site, `host/${room.code}#${room.hostKey}`, {
      viewport: LAPTOP,
      locale: "es",
    });
    const { buffer } = await downloaded(page, "Sala", "Libro de Excel");
    expect((await sheetsIn(buffer)).Results[8][0]).toBe("La votación de la clase, intento 8");

    await button(page, "Informe").click();
    await page.getByRole("heading", { name: SHORT_LESSON.title }).waitFor();
    await page.getByLabel("Lección").selectOption({ index: 1 });
    await page.getByRole("heading", { name: "Muchas rondas" }).waitFor();
    expect(await page.getByRole("heading", { name: QUESTION.text.es }).count()).toBe(6);
    expect([await page.getByRole("rowheader").count(), await page.getByRole("figure").count()]).toEqual([
      8, 3,
    ]);
    expect(await page.locator(".report-questions > li").first().locator(".figure").allTextContents()).toEqual(
      ["3", "0", "0", "0"],
    );
    await shows(page, "3 de 4");
    expect(await accessibilityViolations(page)).toEqual([]);
    for (const format of ["A4", "Letter"]) {
      const pdf = (await page.pdf({ format })).toString("latin1");
      expect([format, pdf.match(/\/Type \/Page\b/g).length]).toEqual([format, 1]);
    }
    await button(page, "Volver a la consola").click();
    await page.locator(".console").waitFor();
  });
});

describeInBrowser("New class", () => {
  const site = useSite();

  it("takes the console and the projector on, leaves the students, and lists the last class", async () => {
    const { code, hostKey } = await site.server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });
    const host = await site.open(
      `host/${code}#${hostKey}`,
      await deviceWithoutSky(site, { viewport: LAPTOP }),
    );
    const projector = await openLive(site, `wall/${code}`, { viewport: LAPTOP });
    const [ana] = await seatStudents(site, `join/${code}`, ["Ana"]);
    await site.server.request(`/api/rooms/${code}/lesson`, {
      method: "PUT",
      key: hostKey,
      json: SHORT_LESSON,
    });
    await button(ana, /Nothing changes/).click();
    await shows(projector, "1 of 1 answered");

    await choose(host, "Room");
    await button(host, "New class").click();
    await host.waitForURL((url) => !url.href.includes(code));
    const next = host.url().split("/").at(-1);
    await projector.waitForURL(site.address(`wall/${next}`));
    await Promise.all([
      shows(projector, next),
      linkStatus(host, "live"),
      shows(ana, "This class has ended."),
    ]);
    expect(await ana.content()).not.toContain(next);

    await host.goto(site.address(""));
    const listed = host.locator(".hosted-rooms a");
    await expect
      .poll(() => listed.allTextContents())
      .toEqual([
        expect.stringMatching(`^${next} Class .*\\d:\\d\\d`),
        expect.stringMatching(`^${code} ${SHORT_LESSON.title} .*\\d:\\d\\d`),
      ]);
    await listed.last().click();
    const { buffer } = await downloaded(host, "Room", "Answers");
    expect(String(buffer)).toMatch(/Ana.*Nothing changes/);
  });
});
