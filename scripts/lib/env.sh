# Sourced by every script: tool versions, the tool cache, and the Rust toolchain to use.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/flyback

# The command-line tool and the crate must be the same version, so Cargo.toml is the one source.
WASM_BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = .*"=\([^"]*\)".*/\1/p' "$ROOT/Cargo.toml")
TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown
BARE_TARGET=thumbv7em-none-eabihf

WASM_BINDGEN_HOME=$CACHE/wasm-bindgen-$WASM_BINDGEN_VERSION
TRUNK_HOME=$CACHE/trunk-$TRUNK_VERSION
DEBIAN_RUST=$CACHE/debian-rust
PATH=$WASM_BINDGEN_HOME/bin:$TRUNK_HOME/bin:$ROOT/node_modules/.bin:$PATH

# Cargo takes its flags from one place only, and RUSTFLAGS would displace ours. So the user's move to
# variables that are joined with .cargo/config.toml.
if [ -n "${CARGO_ENCODED_RUSTFLAGS:-}${RUSTFLAGS:-}" ]; then
  CARGO_BUILD_RUSTFLAGS=$(tr '\037' ' ' <<<"${CARGO_ENCODED_RUSTFLAGS:-$RUSTFLAGS}")
  export CARGO_BUILD_RUSTFLAGS
fi
unset CARGO_ENCODED_RUSTFLAGS RUSTFLAGS
# Keeps the builder's folders out of the panic messages in the published wasm.
PATHS_REMOVED="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
[[ $PATHS_REMOVED != *" "* ]] || PATHS_REMOVED=
WASM_FLAGS="$PATHS_REMOVED ${CARGO_BUILD_RUSTFLAGS:-}"
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$WASM_FLAGS

# Trunk refuses the usual NO_COLOR=1.
[ -z "${NO_COLOR:-}" ] || export NO_COLOR=true

say() { printf '\n== %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  have apt-get || fail "install these with your package manager, then run this again: $*"
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  say "Installing packages with apt (about a minute): $*"
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# The ID of /etc/os-release: debian, ubuntu and so on.
distribution() { sed -n 's/^ID="*\([^"]*\).*/\1/p' "${FLYBACK_OS_RELEASE:-/etc/os-release}" 2>/dev/null; }

# Ubuntu's chromium packages are stubs that only point to a snap, so a name on the path is not enough.
runs() { have "$1" && "$1" --version >/dev/null 2>&1; }

has_target() { have rustc && [ -d "$(rustc --print target-libdir --target "$1" 2>/dev/null)" ]; }

debian_sysroot() { echo "$CACHE/sysroot-$(/usr/bin/rustc --version | cut -d' ' -f2)"; }

# Installs what a purpose needs, then picks up the tools that that brought.
set_up() {
  "$ROOT/scripts/setup" "$@"
  source "$ROOT/scripts/lib/env.sh"
}

use_debian_rust() {
  # Unless its own folder is on the path, Cargo looks there first, and would find rustup's clippy.
  PATH=$DEBIAN_RUST:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="$WASM_FLAGS --sysroot $(debian_sysroot)"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

find_chromium() {
  [ -z "${CHROMIUM:-}" ] || { echo "$CHROMIUM"; return; }
  local name
  for name in chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    runs "$name" && command -v "$name" && return
  done
  return 1
}

# Where scripts/setup could not get the release that rust-toolchain.toml names, the default one serves.
PINNED_RUST=$(sed -n 's/^channel = "\(.*\)"/\1/p' "$ROOT/rust-toolchain.toml")
has_pinned_rust() { [[ $'\n'$(rustup toolchain list 2>/dev/null) == *$'\n'"$PINNED_RUST"* ]]; }
if [ -z "${RUSTUP_TOOLCHAIN:-}" ] && [ -e "$CACHE/no-rust-$PINNED_RUST" ] && ! has_pinned_rust; then
  RUSTUP_TOOLCHAIN=$(rustup default 2>/dev/null | cut -d' ' -f1)
  export RUSTUP_TOOLCHAIN
fi

if ! has_target "$WASM_TARGET" && [ -x "$DEBIAN_RUST/rustc" ] && [ -d "$(debian_sysroot)" ]; then
  use_debian_rust
fi
export PATH
CHROMIUM=$(find_chromium || true)
export CHROMIUM
cd "$ROOT"
