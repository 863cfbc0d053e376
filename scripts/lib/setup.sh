# shellcheck shell=bash
# Sourced by the scripts, which name their tools to `need`. Written for Bash 3.2, which macOS ships.
set -euo pipefail

# A script's opening comment is its help.
usage() { sed -n '2,/^# shellcheck/{/^# shellcheck/!s/^# //p;}' "$script"; }
script=$(cd "$(dirname "$0")" && pwd)/${0##*/}
if [[ " $* " == *" --help "* || " $* " == *" -h "* ]]; then
  usage
  exit
fi

cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Tools take minutes to build, so they are kept outside the checkout.
readonly TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/mpnl"
PATH="$TOOLS/bin:$PATH"
wasm_environment=()

# By convention any value but the empty one turns colour off. Trunk refuses all but `true` and `false`.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

refuse_arguments() {
  printf 'error: unknown arguments: %s\n' "$*" >&2
  usage >&2
  exit 2
}

# Debian's Rust builds the standard library for wasm32 from its source.
use_debian_rust() {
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

# shellcheck source=scripts/lib/install.sh
. scripts/lib/install.sh
# shellcheck source=scripts/lib/check.sh
. scripts/lib/check.sh

# Installs what is missing of these tools: each has a check_* function in check.sh. All are checked before anything
# is installed, and the slow builds come last, so that no question or refusal waits behind them.
need() {
  local tool
  check_rust
  for tool in "$@"; do "check_$tool"; done
  stop_at_obstacles
  [ -z "$plan" ] || say "Missing, and about to be installed:$plan"

  if wanted wasm_target; then install_wasm_target; fi
  if wanted lint_components; then rustup component add rustfmt clippy; fi
  install_packages
  if wanted node; then
    check_node_version
    stop_at_obstacles
  fi
  if wanted node_modules; then npm ci --no-audit --no-fund; fi
  if wanted wasm_bindgen; then
    install_crate wasm-bindgen-cli "$WASM_BINDGEN_VERSION" --bin wasm-bindgen --bin wasm-bindgen-test-runner
  fi
  # TLS is for the --tls-* arguments of scripts/serve.
  if wanted trunk; then install_crate trunk "$TRUNK_VERSION" --features rustls; fi
  if wanted crates; then
    wasm cargo fetch --locked --target wasm32-unknown-unknown
    wasm cargo fetch --locked
  fi
}
