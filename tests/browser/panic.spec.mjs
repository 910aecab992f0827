import { shiftingArray } from "../support/panic.mjs";
import { expect, litPixels, snapshot, tag, test } from "./fixtures.mjs";

test("a display that panics says so in place, can be restarted, and leaves the others running", async ({
  embed,
  page,
}) => {
  const scope = await embed(tag("scope", "controls inspector") + tag("dots"));
  await page.addScriptTag({ content: String(shiftingArray) });
  const events = await scope.evaluate((element) => {
    const messages = [];
    element.addEventListener("error", ({ message }) => messages.push(message));
    try {
      element.display.push([shiftingArray()]);
    } catch {}
    return messages;
  });
  expect(events).toEqual([expect.stringMatching(/^This display has stopped. Flyback panicked at \S+\.rs:\d+/)]);
  await expect(scope.locator(".notice.error")).toContainText(events[0]);
  await expect(scope.getByRole("button", { name: "Autoscale" })).toBeDisabled();

  const dots = page.locator("[type=dots]");
  await dots.scrollIntoViewIfNeeded();
  const before = await snapshot(dots);
  await expect.poll(() => snapshot(dots)).not.toBe(before);

  await scope.getByRole("button", { name: "Restart" }).click();
  await expect(scope.locator(".notice.error")).toBeHidden();
  await scope.getByRole("button", { name: "Autoscale" }).click();
  expect(await litPixels(scope)).toBeGreaterThan(5000);
});
