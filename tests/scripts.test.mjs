// The set-up scripts on machines unlike this one: a copy of them, with stand-ins for the tools that they call.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const UTILITIES = "bash cat chmod cut dirname env id ln mkdir sed touch tr".split(" ");
const RUST = { rustc: 'echo "$HOME"', npm: "", cargo: '[ "$1" != binstall ]' };

/** Runs a command where only `tools` are installed. Each is a shell script, and its calls are logged. */
function run(command, tools, { distribution = "debian", ...env } = {}) {
  const home = mkdtempSync(join(tmpdir(), "flyback-"));
  try {
    for (const name of ["scripts", "Cargo.toml", "rust-toolchain.toml"])
      cpSync(name, join(home, name), { recursive: true });
    mkdirSync(join(home, "bin"));
    for (const name of UTILITIES) {
      symlinkSync(
        spawnSync("bash", ["-c", `type -P ${name}`], { encoding: "utf8" }).stdout.trim(),
        join(home, "bin", name),
      );
    }
    for (const [name, body] of Object.entries(tools)) {
      writeFileSync(join(home, "bin", name), `#!/bin/sh\necho "${name} $*" >>"$HOME/calls"\n${body}\n`, {
        mode: 0o755,
      });
    }
    writeFileSync(join(home, "calls"), "");
    writeFileSync(join(home, "os-release"), `ID=${distribution}\nID_LIKE=debian\n`);
    const result = spawnSync("bash", ["-c", command], {
      cwd: home,
      encoding: "utf8",
      env: { HOME: home, PATH: join(home, "bin"), FLYBACK_OS_RELEASE: join(home, "os-release"), ...env },
    });
    return { ...result, calls: readFileSync(join(home, "calls"), "utf8") };
  } finally {
    rmSync(home, { recursive: true });
  }
}

test("the development packages are installed under NODE_ENV=production", () => {
  assert.match(run("scripts/setup build", RUST, { NODE_ENV: "production" }).calls, /npm ci --include=dev/);
});

test("the user's Rust flags join ours, once, however often the scripts call each other", () => {
  const command = "source scripts/lib/env.sh; source scripts/lib/env.sh; env";
  for (const env of [{ RUSTFLAGS: "-C debuginfo=1" }, { CARGO_ENCODED_RUSTFLAGS: "-C\x1fdebuginfo=1" }]) {
    const { stdout } = run(command, RUST, env);
    assert.match(stdout, /^CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=\S+ -C debuginfo=1$/m);
    assert.doesNotMatch(stdout, /^(CARGO_ENCODED_)?RUSTFLAGS=/m);
  }
});

test("tools are downloaded where cargo-binstall is present, and compiled where it is absent or fails", () => {
  const binstall = `[ "$2" = -V ] && exit
    mkdir -p "$7/bin"; for tool in trunk wasm-bindgen; do echo "#!/bin/sh" >"$7/bin/$tool"; chmod +x "$7/bin/$tool"; done`;
  const compiled = (cargo) =>
    run("scripts/setup build", { ...RUST, cargo }).calls.match(/^cargo install/gm)?.length ?? 0;
  assert.equal(compiled(binstall), 0);
  assert.equal(compiled(RUST.cargo), 2);
  assert.equal(compiled('[ "$1" != binstall ] || [ "$2" = -V ]'), 2);
});

test("Ubuntu is told what to install, and is not given Debian's packages", () => {
  const tools = { npm: "", "apt-get": "", sudo: "", "chromium-browser": "exit 1" };
  for (const [purpose, advice] of [
    ["build", /Install rustup/],
    ["browser", /stub for a snap/],
  ]) {
    const { status, stderr, calls } = run(`scripts/setup ${purpose}`, tools, { distribution: "ubuntu" });
    assert.equal(status, 1);
    assert.match(stderr, advice);
    assert.doesNotMatch(calls, /apt-get/);
  }
});

test("the default toolchain serves where rustup cannot supply the pinned one", () => {
  const rustup = 'case "$1 $2" in "toolchain install") exit 1 ;; "default ") echo "stable-x (default)" ;; esac';
  const { stdout } = run("scripts/setup build && source scripts/lib/env.sh && echo $RUSTUP_TOOLCHAIN", {
    ...RUST,
    rustup,
  });
  assert.equal(stdout, "stable-x\n");
});
