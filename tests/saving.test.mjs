import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";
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

// These were made by the release that began version 2. `lit` is what was drawn, as x and y.
const VERSION_2 = JSON.parse(readFileSync("tests/saved/version-2.json", "utf8"));

for (const { type, link, controls, lit, over } of VERSION_2) {
  test(`a version 2 link to the ${type}${over ? ", drawn over the demonstration," : ""} opens whole`, () => {
    const display = Display.restore(link);
    for (const [name, value] of Object.entries(controls)) assert.equal(display.get(name), value, name);
    if (!lit) return;
    const { width, data } = display.picture();
    const wanted = over ? new Display(type).picture().data : new Uint8Array(data.length);
    if (over) assert.equal(createHash("sha1").update(wanted).digest("hex"), over, "the demonstration has changed");
    for (const [x, y] of lit) wanted[y * width + x] = 1;
    assert.deepEqual(data, wanted);
  });
}

test("version 2 is as the manual describes it, and a few words on the plasma panel make a short link", () => {
  const plasma = new Display("plasma");
  plasma.set("cursor", "block");
  for (const key of "Hello there") plasma.key(key);
  const [version, content] = plasma.save().split(".");
  const { type, controls, drawing } = JSON.parse(inflateRawSync(Buffer.from(content, "base64url")));
  assert.deepEqual([version, type, controls.cursor], ["2", "plasma", "block"]);
  assert.equal(inflateRawSync(Buffer.from(drawing, "base64url")).length, 1 + (512 * 512) / 8);
  assert.ok(content.length < 600, content.length);
});

test("a link that is cut short or altered anywhere is refused", () => {
  const [{ link }] = VERSION_1;
  for (let at = 0; at < link.length; at++) {
    assert.throws(() => Display.restore(link.slice(0, at)), /damaged/);
    assert.throws(() => Display.restore(`${link.slice(0, at)}~${link.slice(at + 1)}`), /damaged/);
  }
});
