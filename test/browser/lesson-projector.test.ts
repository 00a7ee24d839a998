import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { openLive, shows } from "../support/console.ts";
import { remoteClassroom } from "../support/lessons.ts";
import { accessibilityViolations, useSite } from "../support/pages.ts";

const XGA = { width: 1024, height: 768 };
/** Whatever is smaller fits without being of use. */
const SMALLEST_TYPE = 11;

/** Runs in the page. Names each piece of text that is cut off or tiny. */
function unreadable(smallest) {
  const walker = document.createTreeWalker(document.querySelector(".projector"), NodeFilter.SHOW_TEXT);
  const found = [];
  while (walker.nextNode()) {
    const { parentElement: parent, data } = walker.currentNode;
    if (!data.trim() || !parent.checkVisibility() || parent.closest(".unseen")) continue;
    const range = document.createRange();
    range.selectNodeContents(walker.currentNode);
    const text = range.getBoundingClientRect();
    const frames = [{ left: 0, top: 0, right: innerWidth, bottom: innerHeight }];
    for (let part = parent; part; part = part.parentElement) {
      if (getComputedStyle(part).overflow !== "visible") frames.push(part.getBoundingClientRect());
    }
    // A font's box is taller than its letters.
    const slack = Number.parseFloat(getComputedStyle(parent).fontSize) / 6;
    const isCut = ({ left, top, right, bottom }) =>
      text.left < left - 1 ||
      text.right > right + 1 ||
      text.top < top - slack ||
      text.bottom > bottom + slack;
    if (frames.some(isCut)) found.push(`cut off: ${data.slice(0, 30)}`);
    if (slack * 6 < smallest) found.push(`${slack * 6}px: ${data.slice(0, 30)}`);
  }
  return found;
}

/** Runs in the page, which fits its text again just after it is told of a change of size. */
const refitted = () =>
  new Promise((resolve) => new ResizeObserver(() => setTimeout(resolve)).observe(document.documentElement));

/** Exactly as long as the format allows. */
const longest = (start, length, filler = " Where will most birds go now?") =>
  `${`${start}${filler.repeat(length)}`.slice(0, length - 1)}!`;

const INSTANT_GOAL = { text: "Just fly.", measure: "polarization", atLeast: 0, ends: true };

describeInBrowser("the projector in a lesson", () => {
  const site = useSite();

  it("fits the longest of everything, and sixty results, at 1024 x 768", async () => {
    const { code, remote, teach, rows } = await remoteClassroom(site.server);
    const measures = ["polarization", "nearestNeighbour", "risk"];
    const result = (label) => ({ label: longest(label, 80), measures });
    const rounds = [1, 2, 3, 4, 5, 6, 7].map((n) => ({
      tools: ["vote"],
      goal: INSTANT_GOAL,
      result: result(`Round ${n}`),
    }));
    const question = {
      text: longest("Question", 600),
      choices: [..."UVWXYZ"].map((letter) => longest(letter, 120, letter === "Z" ? "W" : undefined)),
      correct: 2,
      explanation: longest("Explanation", 600),
      watchSeconds: 600,
    };
    const last = {
      title: longest("Title", 80),
      prompt: longest("Prompt", 600, "\nOne more line"),
      question,
      goal: { text: longest("Goal", 600), measure: "nearestNeighbour", atLeast: 1000, atMost: 2000 },
      tools: ["vote"],
      deal: { leader: 1 },
      turnSeconds: 5,
      flySeconds: 6,
      plots: ["nearestNeighbour", "polarization"],
      result: result("Last"),
    };
    await teach(...rounds, last, { ...last, question: undefined, flySeconds: 600 });
    for (let done = 1; done <= 60; done++) {
      await remote.until(() => rows().length === done);
      if (done < rounds.length || done === 60) remote.send("host:next", {});
      else remote.send("host:again");
    }
    const projector = await openLive(site, `wall/${code}`, { viewport: XGA });
    const fits = async (state, ...texts) => {
      for (const text of texts) await shows(projector, text);
      await projector.evaluate(refitted);
      expect.soft(await projector.evaluate(unreadable, SMALLEST_TYPE), state).toEqual([]);
    };
    const { title, prompt, goal } = last;
    await fits("asking", title, prompt, question.text, ...question.choices);
    remote.send("host:next", {});
    remote.send("host:pause");
    await fits("watching", title, goal.text, ...question.choices);
    remote.send("host:next", {});
    await fits("explained", goal.text, question.choices[1], question.explanation);
    remote.send("host:resume");
    await fits("ended", "Our results", last.result.label, /5\d earlier rounds/, question.explanation);
    expect(rows()).toHaveLength(60);
    expect(await accessibilityViolations(projector)).toEqual([]);
    remote.send("host:next", {});
    await fits("flying", prompt, goal.text, "The rules");
  }, 240_000);

  it("gives the flock most of the screen, and compares the class with the model", async () => {
    const { code, teach } = await remoteClassroom(site.server);
    const projector = await openLive(site, `wall/${code}`, { viewport: XGA });
    await shows(projector, "The rules");
    await projector.locator(".qr-code").waitFor();
    for (const name of ["Ana", "Ben", "Cy"]) await site.server.join(code, { name });
    await teach({
      prompt: "Fly with your neighbours. ".repeat(8),
      scenario: { model: "classic", birds: 0 },
      deal: { bird: "rest" },
      compare: true,
      flySeconds: 600,
      goal: { text: "Agree on a way.", measure: "polarization", atLeast: 0 },
    });
    await shows(projector, /^The model [01]\.\d\d$/);
    await shows(projector, /^9:5\d left$/);
    await shows(projector, "Goal met!");
    await shows(projector, /^Polarization [01]\.\d\d goal: 0\.00 or more$/);
    expect(await projector.locator(".plot").count()).toBe(1);
    expect(await projector.locator(".qr-code, .vote-spread").count()).toBe(0);
    expect(await projector.locator(".projector-foot .code").textContent()).toBe(code);
    const { width, height } = await projector.locator(".flock-canvas").boundingBox();
    expect((width * height) / (XGA.width * XGA.height)).toBeGreaterThan(0.5);
  });

  it("says why an explanation is withheld", async () => {
    const { code, remote, teach } = await remoteClassroom(site.server);
    const asked = { text: "Will they?", choices: ["Yes", "No"], correct: 1 };
    await teach(
      { question: { ...asked, explanation: "Untrue.", claims: [{ figure: "polarization", above: 2 }] } },
      { question: { ...asked, explanation: "It was {later.flocks}." } },
      { flySeconds: 5, result: { name: "later", measures: ["flocks"] } },
    );
    const projector = await openLive(site, `wall/${code}`, { viewport: XGA });
    remote.send("host:next", {});
    await shows(projector, "This time the flock did not do what it usually does.");
    expect(await projector.locator("[data-correct=true]").count()).toBe(0);
    remote.send("host:next", {});
    remote.send("host:next", {});
    await shows(projector, "needs a round that we have not flown yet");
  });
});
