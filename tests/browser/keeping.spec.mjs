// The hosted page keeps its visitor's work.

import { Display, init } from "../../dist/package/flyback.js";
import { drop, expect, get, sineCsv, test } from "./fixtures.mjs";

const editor = (element) => element.getByLabel("Program", { exact: true });
const press = (page, type, name) =>
  page
    .locator(`#${type}`)
    .getByRole("button", { name: new RegExp(`^${name}(, ${type})?$`) })
    .click();
const control = (element, name) => expect.poll(() => get(element, name).catch(() => undefined));

async function linkTo(type, name, value) {
  await init();
  const display = new Display(type);
  display.set(name, value);
  return `#${type}/${display.save()}`;
}

test("a program, and text that was never run, survive another machine and a reload", async ({ machine, page }) => {
  const dots = await machine("dots");
  await editor(dots).fill("LBI 42\nHLT");
  await press(page, "dots", "Run");
  await editor(dots).fill("LBI 43 ; not run");
  await page.locator('nav a[href="#starburst"]').click();
  await page.locator("#starburst .skip").click();
  await page.locator("#starburst #text").fill("LATER");
  await page.reload();
  await expect(editor(dots)).toHaveValue("LBI 43 ; not run");
  expect(await dots.evaluate(({ display }) => display.program.text)).toBe("LBI 42\nHLT");
  await expect(page.locator("#starburst #text")).toHaveValue("LATER");
});

test("links and a fresh start set work aside, and it can be brought back", async ({ machine, page, site }) => {
  const dots = await machine("dots");
  await editor(dots).fill("; mine");
  for (const clock of [50_000, 60_000]) {
    await page.goto(site + (await linkTo("dots", "clock", clock)));
    await control(dots, "clock").toBe(clock);
  }
  await page.reload();
  await control(dots, "clock").toBe(60_000);
  await press(page, "dots", "Bring back earlier work");
  await expect(editor(dots)).toHaveValue("; mine");
  await press(page, "dots", "Start afresh");
  await expect(editor(dots)).not.toHaveValue("; mine");
  await press(page, "dots", "Undo");
  await expect(editor(dots)).toHaveValue("; mine");
  await press(page, "dots", "Start afresh");
  await press(page, "dots", "Forget earlier work");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a link that is opened just as work is being stored is followed", async ({ machine, page }) => {
  const dots = await machine("dots");
  await editor(dots).fill("; mine");
  await page.evaluate(
    (link) => {
      location.hash = link;
      // Stores the work before `hashchange` is delivered, as the keeper's timer may.
      dispatchEvent(new Event("beforeunload"));
    },
    await linkTo("dots", "clock", 50_000),
  );
  await control(dots, "clock").toBe(50_000);
  await press(page, "dots", "Undo");
  await expect(editor(dots)).toHaveValue("; mine");
});

test("a link that is opened just as a tour moves on is followed", async ({ machine, page }) => {
  const dots = await machine("dots", "#dots-step-2");
  await page.evaluate(
    (link) => {
      location.hash = link;
      document.querySelector("#dots flyback-display[tour]").moveTour(1);
    },
    await linkTo("dots", "clock", 50_000),
  );
  await control(dots, "clock").toBe(50_000);
});

test("a damaged link replaces nothing, and Back undoes nothing", async ({ machine, page, site }) => {
  const starburst = await machine("starburst");
  await starburst.locator("#text").fill("ONE");
  await expect(page).toHaveURL(/#starburst\/2/);
  await page.goto(`${site}#starburst/2.damaged.x`);
  await expect(starburst.getByRole("alert").first()).toContainText("damaged");
  await starburst.locator("#text").fill("TWO");
  await page.goBack();
  await page.reload();
  await expect(starburst.locator("#text")).toHaveValue("TWO");
});

test("what the first release of the store wrote still opens", async ({ machine, page }) => {
  const saved = (await linkTo("dots", "clock", 70_000)).split("/")[1];
  const stored = `{"version":1,"work":{"saved":"${saved}","draft":{"text":"; old","entry":"8","shown":true}},"earlier":[]}`;
  await page.addInitScript((stored) => localStorage.setItem("flyback.dots", stored), stored);
  const dots = await machine("dots");
  await expect(editor(dots)).toHaveValue("; old");
  await control(dots, "clock").toBe(70_000);
});

for (const [name, message] of [
  ["QuotaExceededError", /storage is full/],
  ["SecurityError", /storage is forbidden/],
])
  test(`storage that throws ${name} gets a notice, and the address still serves`, async ({ machine, page }) => {
    await page.addInitScript((name) => {
      Storage.prototype.setItem = () => {
        throw new DOMException("", name);
      };
    }, name);
    const starburst = await machine("starburst");
    await starburst.locator("#text").fill("KEPT");
    await expect(page.locator("#starburst .kept")).toContainText(message);
    await page.reload();
    await expect(starburst.locator("#text")).toHaveValue("KEPT");
  });

test("the panel describes the record on the screen through an experiment, a script and a reload", async ({
  machine,
  page,
}) => {
  const scope = await machine("scope");
  const opened = scope.locator(".opened");
  await drop(scope, { "mine.csv": sineCsv() });
  await expect(opened).toContainText("mine.csv: 1,000");
  await page.locator("#scope-gap").click();
  await expect(opened).not.toContainText("mine.csv");
  await page.reload();
  await expect(opened).toContainText("mine.csv: 1,000");
  await scope.evaluate(({ display }) => display.push([new Float32Array(5)]));
  await expect(opened).toHaveText("Samples from a script, after mine.csv: 1,005 samples a channel");
  await scope.evaluate(({ display }) => display.act("demo"));
  await expect(opened).toContainText("Or drop one");
});

test("what is changed during an experiment is set aside when it ends", async ({ machine, page }) => {
  const starburst = await machine("starburst");
  await page.locator("#starburst-trimmer").click();
  await starburst.locator("#text").fill("MEANWHILE");
  await page.getByRole("button", { name: "End experiment" }).click();
  await expect(starburst.locator("#text")).toHaveValue(/SCELBI/);
  await press(page, "starburst", "Bring back earlier work");
  await expect(starburst.locator("#text")).toHaveValue("MEANWHILE");
});
