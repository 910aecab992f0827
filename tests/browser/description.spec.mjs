// The rule: a link, embed code, the end of an experiment, putting the element back and a reload all give the same picture.

import { expect, sineCsv, TYPES, test } from "./fixtures.mjs";

const ROUNDS = 5;
const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("\n");
const FILES = {
  "sine.csv": sineCsv(3000),
  "three leads.csv": `Time (s),I (mV),II (mV),V5 (mV)\n${rows(9000, (at) => [at / 300, Math.sin(at / 9), (at % 70) / 50, Math.cos(at / 31)].join())}\n`,
  "late.csv": `t (us),U (V)\n${rows(1199, (at) => `${7 + at * 0.99999999},${((at * at) % 97) / 7}`)}\n`,
};

/** Runs in the page: a seeded visitor, who turns knobs, opens files, runs programs, draws and types. */
async function play(element, { seed, files }) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const below = (limit) => Math.floor(random() * limit);
  const pick = (items) => items[below(items.length)];
  for (let warm = 0; warm < 4; warm++) random();
  const { display } = element;
  const programs = {
    dots: [`TSF\nSTX ${below(64)}\nSTY ${below(64)}\nZNI\nZNI\n\nTSN ; <b>{}\nHLT`, "ORG 0\nTSN\nHLT\nHLT"],
    starburst: [],
  }[display.type];
  const moves = [
    // A phosphor's afterglow and flicker depend on what was shown before, and these cursors wear the picture away.
    // Only the built-in driver knows both wirings, and on other ports there is no refresh to compare.
    ...Array(4).fill(() => {
      const controls = display
        .controls()
        .filter(
          ({ name, kind }) => kind !== "text" && !/^(phosphor|flicker|omit|sustain|speed|wiring|port-.)$/.test(name),
        );
      display.nudge(pick(random() < 0.7 ? controls.slice(0, 32) : controls).name, random() < 0.5);
    }),
    () => {
      const at = () => [50 + below(display.width - 60), 20 + below(490)];
      for (const phase of ["down", "move", "move", "up", "leave"]) display.pointer(phase, ...at());
    },
    () => display.zoom(100 + below(300), 1 + 3 * random()),
    () => [..."hi"].forEach((key) => void display.key(key)),
    () => display.advance(900 * random()),
  ];
  if (programs)
    moves.push(() => display.loadProgram(pick([...programs, ...display.examples().map(({ text }) => text)])));
  if (display.type === "plasma") display.set("tool", pick(["draws", "erases"]));
  if (["scope", "recorder"].includes(display.type) && random() < 0.75) {
    for (let count = 0; count < 2; count++) {
      const [name, text] = pick(Object.entries(files));
      await element.open([new File([text], name)]);
    }
    if (random() < 0.4) {
      const form = element.shadowRoot.querySelector(".opened form");
      Object.assign(form.elements.interval, { value: "4 ms" });
      form.requestSubmit();
    }
  }
  for (let count = 0; count < 12; count++) pick(moves)();
  display.advance(2000);
}

/** Runs in the page: the controls, the program, and a hash of the canvas. */
async function look(element) {
  await element.ready;
  element.scrollIntoView();
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  const { display } = element;
  const canvas = element.shadowRoot.querySelector("canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  // The tubes' light is never quite at rest, so they are judged by the circuit's own output.
  // So are a figure and the paper, whose sizes are their page's.
  const isFigure = element.face === "figure" || element.type === "recorder";
  if (isFigure) display.resize(600, 300);
  const seen = display.program || isFigure ? display.picture().data : data;
  const short = (value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  return {
    controls: Object.fromEntries(display.controls().map(({ name }) => [name, short(display.get(name))])),
    program: display.program,
    paused: element.paused,
    lettering: display.marks().map(({ text }) => text),
    picture: seen.reduce((hash, byte) => (hash * 31 + byte) | 0, 0),
  };
}

for (const [index, type] of TYPES.entries())
  test(`every copy of the ${type} gives back the same picture`, async ({ browser, machine, page, site }) => {
    test.slow();
    const other = await (await browser.newContext()).newPage();
    await other.route(/\.csv$/, (route) =>
      route.fulfill({ body: FILES[decodeURI(route.request().url().split("/").pop())] }),
    );
    for (let round = 1; round <= ROUNDS; round++) {
      await page.goto("about:blank");
      const element = await machine(type);
      await page.locator(`#${type}`).getByRole("button", { name: "Start afresh" }).click();
      await element.evaluate(async (element) => {
        await element.ready;
        element.paused = true;
      });
      await element.evaluate(play, { seed: 1975 + 100 * round + index, files: FILES });
      // A stopped processor leaves the starburst's screen dark, whatever it drew last.
      if (type === "starburst")
        await element.evaluate(({ display }) => display.set("cpu", true) ?? display.advance(500));
      const wanted = await element.evaluate(look);
      const { saved, code, hasFile } = await element.evaluate((element) => ({
        saved: element.describe().saved,
        code: element.embedCode(),
        hasFile: !!element.recording,
      }));
      const same = async (copy, what) =>
        expect(await copy.evaluate(look), `${what}, round ${round}: ${code.slice(0, 600)}`).toEqual(wanted);

      const body = `<!doctype html><meta charset="utf-8"><script type="module" src="package/flyback.js"></script>${code}`;
      await other.route(`${site}embed.html`, (route) => route.fulfill({ contentType: "text/html", body }));
      await other.goto(`${site}embed.html`);
      await same(other.locator("flyback-display"), "embed code");
      if (!hasFile) {
        await other.goto(`${site}#${type}/${saved}`);
        await other.waitForFunction(() => history.state);
        await same(other.locator(`#${type}-panel flyback-display`), "link");
      }

      await page
        .locator(`#${type} .experiments button`)
        .nth(round % 4)
        .click();
      await page.getByRole("button", { name: "End experiment" }).click();
      await same(element, "experiment");

      await element.evaluate(async (element) => {
        const mark = document.createComment("");
        element.replaceWith(mark);
        await new Promise(requestAnimationFrame);
        mark.replaceWith(element);
      });
      await same(element, "putting back");

      await page.reload();
      await expect
        .poll(() => element.evaluate(({ paused, recording }) => [paused, !!recording]))
        .toEqual([true, hasFile]);
      await same(element, "reload");
    }
  });

test("embed code leaves out what the data gives, and writes short numbers", async ({ embed }) => {
  const scope = await embed('<flyback-display src="late.csv"></flyback-display>', { files: FILES });
  const [fitted, zoomed] = await scope.evaluate((element) => {
    const fitted = element.embedCode();
    element.display.zoom(171, 3);
    return [fitted, element.embedCode()];
  });
  expect(fitted).toMatch(/^<flyback-display type="scope" src="[^"]+late.csv"><\/flyback-display>$/);
  expect(zoomed).toMatch(/ time-per-div="0\.0*\d{1,9}" start="0\.0*\d{1,9}">/);
});

test("embed code keeps an entry of 0", async ({ embed }) => {
  const dots = await embed('<flyback-display type="dots"></flyback-display>');
  const code = await dots.evaluate((element) => element.display.loadProgram("ORG 8\nHLT", 0) ?? element.embedCode());
  expect(code).toContain('entry="0"');
});
