import { readFileSync } from "node:fs";
import vcd from "vcd-parser";
import { expect, locate, probe, snapshot, TYPES, tag, test } from "./fixtures.mjs";

const probes = (element) => element.evaluate(({ display }) => display.probes());
const status = (element) => element.locator(".inspector [role=status]");

const RAISE = 1024;
const EXPLAINED = { scope: /column/i, dots: /memory address/, starburst: /step/, plasma: /wall/, recorder: /segment/i };

for (const type of TYPES) {
  test(`the ${type} steps forward and exactly back, and explains a pixel`, async ({ embed, page }) => {
    const element = await embed(tag(type, "inspector paused"));
    const [forward, back] = [/^Forward one/, /^Back one/].map((name) => element.getByRole("button", { name }));
    // Onto a boundary of every unit.
    await forward.nth(2).click();
    for (const unit of [0, 1, 2]) {
      const before = await probes(element);
      await forward.nth(unit).click();
      expect(await probes(element)).not.toEqual(before);
      await back.nth(unit).click();
      expect(await probes(element)).toEqual(before);
    }
    await page.mouse.click(...(await locate(element, 300, 300)));
    await expect(element.locator(".explanation")).toHaveText(EXPLAINED[type]);
  });

  test(`every probe that the ${type}'s diagrams name exists`, async ({ embed }) => {
    const element = await embed(tag(type, "inspector paused"));
    const named = await element
      .locator("svg.diagram [data-probe]")
      .evaluateAll((parts) => parts.flatMap((part) => part.dataset.probe.split(" ")));
    expect(named.length).toBeGreaterThan(15);
    expect(Object.keys(await probes(element))).toEqual(expect.arrayContaining(named));
    for (const figure of await element.locator("svg.diagram .figure").all()) await expect(figure).toHaveText(/\d/);
  });

  test(`the ${type}'s VCD holds what stepping shows, by an independent parser`, async ({ embed, page }) => {
    const element = await embed(tag(type, "inspector paused"));
    await element.getByLabel("Clocks shown").selectOption("64 clocks");
    const { clockS, seen } = await element.evaluate(({ display }) => ({
      clockS: display.clockS,
      seen: Array.from({ length: 64 }, () => display.step("clock") ?? display.probes()),
    }));
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      element.getByRole("button", { name: "Export VCD" }).click(),
    ]);
    const text = readFileSync(await download.path(), "utf8");
    // This parser knows no negative reals, so all are raised for it, and lowered again below.
    const raised = text.replace(/^r(\S+)/gm, (_, real) => `r${Number(real) + RAISE}`);
    const { signal: signals } = await vcd.parse(raised);
    expect(seen.some(({ applied }) => applied < 0)).toBe(type === "plasma");
    expect(signals.length).toBeGreaterThan(3);
    for (const { signalName, type, wave } of signals) {
      const at = (clock) => wave.findLast(([ps]) => Number(ps) <= (clock + 0.5) * clockS * 1e12)[1];
      const value = (text) => (type === "real" ? Number(text) - RAISE : Number.parseInt(text, 2));
      expect(
        seen.map((_, clock) => value(at(clock))),
        signalName,
      ).toEqual(seen.map((all) => expect.closeTo(all[signalName], 9)));
    }
  });
}

test("at the slider's left end a clock takes a second, and the beam is shown", async ({ embed }) => {
  const scope = await embed(tag("scope", "inspector"));
  await scope.getByRole("slider", { name: /^Speed/ }).fill("0");
  await expect(scope.locator(".inspector")).toContainText("1 clock/s");
  await expect(scope.locator(".glass svg > *").first()).toBeAttached();
  const clock = await probe(scope, "clock");
  await expect.poll(() => probe(scope, "clock")).not.toBe(clock);
  expect((await probe(scope, "clock")) - clock).toBeLessThan(10);
});

test("run until stops on the value, and the block diagram shows it", async ({ embed }) => {
  const scope = await embed(tag("scope", "inspector"));
  await scope.getByLabel("Probe to wait for").selectOption("count");
  await scope.getByLabel("Value to wait for").fill("317");
  await scope.getByRole("button", { name: "Run until" }).click();
  await expect(status(scope)).toHaveText("Stopped: count is 317.");
  expect(await probe(scope, "count")).toBe(317);
  await expect(scope.locator("svg.diagram")).toContainText("317");
});

test("the 8008 stops at a breakpoint and steps by instruction", async ({ embed }) => {
  const dots = await embed(tag("dots", "inspector", "LOOP: LBI 5\nINB\nINB\nJMP LOOP"));
  await dots.getByLabel("Breakpoints").fill("00/003");
  await dots.getByLabel("Breakpoints").blur();
  await expect(status(dots)).toHaveText("Stopped at a breakpoint.");
  expect(await probes(dots)).toMatchObject({ pc: 3, b: 6 });
  await dots.getByRole("button", { name: "Forward one instruction" }).click();
  await expect(dots.locator(".processor pre")).toContainText("B 007");
  await expect(dots.locator(".listing button").first()).toHaveText(/00\/004\s+JMP/);
});

test("a closed inspector reads no probe", async ({ embed }) => {
  const scope = await embed(tag("scope", "controls inspector"));
  await scope.getByRole("button", { name: "Inspect" }).click();
  await scope.evaluate(({ display }) => {
    window.reads = 0;
    for (const name of ["probeTable", "trace", "shapes"]) display[name] = () => reads++;
  });
  for (let frame = 0; frame < 3; frame++) {
    const before = await snapshot(scope);
    await expect.poll(() => snapshot(scope)).not.toBe(before);
  }
  expect(await scope.evaluate(() => reads)).toBe(0);
});
