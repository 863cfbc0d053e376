# shellcheck shell=bash
# Sourced by the scripts. Each need_* function installs one thing if it is missing, and says so.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

readonly TRUNK_VERSION=0.21.14
# Tools take minutes to build, so they are kept outside the checkout.
readonly TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/mpnl"
PATH="$TOOLS/bin:$PATH"
wasm_environment=()

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# The first argument says what the packages are for, to someone without apt.
install_packages() {
  local purpose=$1 elevate=()
  shift
  has apt-get || fail "please install $purpose, then run this again"
  [ "$(id -u)" = 0 ] || elevate=(sudo)
  say "Installing with apt: $*"
  "${elevate[@]}" apt-get update -qq
  "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

need_rust() {
  has cargo || fail "please install Rust with rustup, then run this again"
}

need_linters() {
  if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
    say "Installing rustfmt and clippy"
    rustup component add rustfmt clippy
  fi
  has shellcheck || install_packages shellcheck shellcheck
}

has_debian_wasm() { [ -x /usr/bin/cargo-clippy ] && [ -d /usr/lib/rustlib/src/rust/library ] && has wasm-ld-22; }

# Where rustup cannot fetch the target, Debian's Rust builds the standard library from its source.
need_wasm_target() {
  [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ] && return
  if ! has_debian_wasm; then
    say "Installing the wasm32 target with rustup"
    has rustup && rustup target add wasm32-unknown-unknown && return
    install_packages "Rust's wasm32-unknown-unknown target" rustc-web cargo-web rust-web-src rust-web-clippy rust-web-llvm lld-22
  fi
  wasm_environment=(
    "PATH=$TOOLS/bin:/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  )
}

# Runs a command with the wasm32 toolchain, which may be another compiler and so gets its own build folder.
wasm() {
  env ${wasm_environment[@]+"${wasm_environment[@]}"} "CARGO_TARGET_DIR=${MPNL_WASM_TARGET_DIR:-$PWD/target/wasm}" \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner "$@"
}

need_tool() {
  local command=$1 crate=$2 version=$3
  shift 3
  [ "$("$command" --version 2>/dev/null)" = "$command $version" ] && return
  say "Installing $crate $version into $TOOLS (this takes a few minutes, once)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --force --root "$TOOLS" "$crate" --version "$version" "$@"
}

need_wasm_bindgen() {
  need_rust
  need_wasm_target
  need_tool wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

need_trunk() {
  need_wasm_bindgen
  need_tool trunk trunk "$TRUNK_VERSION" --locked
  # Trunk runs offline, so that it uses these tools and downloads none of its own.
  wasm cargo fetch --locked --target wasm32-unknown-unknown
  wasm cargo fetch --locked
}

need_node() {
  has npm || install_packages "Node.js 20 or later" nodejs npm
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing wasm-opt and the test tools into node_modules"
    npm ci --no-audit --no-fund
  fi
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || install_packages Chromium chromium
  has chromedriver || install_packages chromedriver chromium-driver
}

need_firefox() {
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || install_packages Firefox firefox-esr
}
