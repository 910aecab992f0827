import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Display, init } from "../dist/package/flyback.js";

await init();

// Never edit these: they stand for links that people hold. They were encoded from the format's
// description, and `omitted` records the defaults that such a link relies on.
const VERSION_1 = JSON.parse(readFileSync("tests/saved/version-1.json", "utf8"));

for (const { type, link, controls, omitted, program } of VERSION_1) {
  test(`a version 1 link to the ${type} opens whole`, () => {
    const display = Display.restore(link);
    assert.equal(display.type, type);
    for (const [name, value] of Object.entries(controls)) assert.equal(display.get(name), value, name);
    for (const [name, value] of new URLSearchParams(omitted)) assert.equal(String(display.get(name)), value, name);
    if (program) assert.deepEqual(display.program, program);
  });

  test(`every control of the ${type} survives saving`, () => {
    const values = (display) => display.controls().map(({ name }) => [name, display.get(name)]);
    const display = new Display(type);
    for (const { name, kind } of display.controls()) {
      if (kind === "text") continue;
      display.nudge(name, true);
      const restored = Display.restore(display.save());
      assert.deepEqual(values(restored), values(display), name);
      restored.free();
    }
    assert.match(display.save(), /^[\w.-]+$/);
  });
}

test("a link that is cut short or altered anywhere is refused", () => {
  const [{ link }] = VERSION_1;
  for (let at = 0; at < link.length; at++) {
    assert.throws(() => Display.restore(link.slice(0, at)), /damaged/);
    assert.throws(() => Display.restore(`${link.slice(0, at)}~${link.slice(at + 1)}`), /damaged/);
  }
});
