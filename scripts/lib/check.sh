# shellcheck shell=bash
# Finds out what is missing, and changes nothing on the machine.

readonly TRUNK_VERSION=0.21.14
readonly OLDEST_NODE=20
WASM_BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"/{n;s/version = "\(.*\)".*/\1/p;}' Cargo.lock)
OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)".*/\1/p' Cargo.toml)

# The steps for `need` to take, and a line on each for the user.
steps=" "
plan=
# A line for each thing that only the user can put right.
obstacles=

wanted() { [[ $steps == *" $1 "* ]]; }

# Takes the step, and what it installs and why.
want() {
  steps+="$1 "
  plan+=$'\n'"  $2"
}

obstacle() { obstacles+=$'\n'"  $1"; }
stop_at_obstacles() { [ -z "$obstacles" ] || fail "please install these, then run this again:$obstacles"; }

# Takes what is missing and why it is needed, then its Debian packages.
want_packages() {
  local purpose=$1
  shift
  if has apt-get; then
    plan+=$'\n'"  $purpose (apt)"
    queue_packages "$purpose" "$@"
  else
    obstacle "$purpose"
  fi
}

# Whether the first version, such as 1.95.0, is at least the second, such as 1.88 or 20.
at_least() {
  local major minor oldest_major oldest_minor
  [[ $1 =~ ^([0-9]+)\.([0-9]+) ]] || return 1
  major=${BASH_REMATCH[1]} minor=${BASH_REMATCH[2]}
  IFS=. read -r oldest_major oldest_minor _ <<<"$2"
  ((major > oldest_major || (major == oldest_major && minor >= ${oldest_minor:-0})))
}

check_rust() {
  local version=
  if has cargo; then read -r _ version _ <<<"$(rustc --version 2>/dev/null)"; fi
  at_least "$version" "$OLDEST_RUST" || obstacle "Rust $OLDEST_RUST or later, from https://rustup.rs (found: ${version:-none})"
  # On Windows, Rust finds Visual Studio's linker by itself.
  has cc || [ "${OS:-}" = Windows_NT ] || want_packages "a C compiler, with which Rust links" gcc libc6-dev
}

check_wasm_target() {
  [ ! -d "$(rustc --print target-libdir --target wasm32-unknown-unknown 2>/dev/null)" ] || return 0
  if has_debian_rust; then
    use_debian_rust
  elif has rustup; then
    want wasm_target "Rust's wasm32 target, to compile for browsers (rustup)"
  elif has apt-get; then
    want wasm_target "Debian's Rust, to compile for browsers, since there is no rustup (apt)"
  else
    obstacle "Rust's wasm32-unknown-unknown target, to compile for browsers"
  fi
}

has_version() { [ "$("$1" --version 2>/dev/null)" = "$1 $2" ]; }

check_wasm_bindgen() {
  check_wasm_target
  if ! has_version wasm-bindgen "$WASM_BINDGEN_VERSION" || ! has wasm-bindgen-test-runner; then
    want wasm_bindgen "wasm-bindgen $WASM_BINDGEN_VERSION, to join WebAssembly to JavaScript ($TOOLS)"
  fi
}

check_trunk() {
  check_wasm_bindgen
  has_version trunk "$TRUNK_VERSION" || want trunk "Trunk $TRUNK_VERSION, to serve the page with these settings ($TOOLS)"
  # Trunk runs offline, so that it downloads no tools of its own. The crates must then be there already.
  steps+="crates "
}

check_node_version() {
  local version
  version=$(node --version 2>/dev/null) || true
  at_least "${version#v}" "$OLDEST_NODE" || obstacle "Node.js $OLDEST_NODE or later, from https://nodejs.org (found: ${version:-none})"
}

check_node() {
  local packaged
  if has node; then
    check_node_version
    has npm || want_packages "npm, to fetch and pack JavaScript packages" npm
    return
  fi
  # Before its first update apt knows no version, so `need` checks again after the install.
  packaged=$(LC_ALL=C apt-cache policy nodejs 2>/dev/null | sed -n 's/^ *Candidate: \([0-9]\)/\1/p') || true
  if [ -n "$packaged" ] && ! at_least "$packaged" "$OLDEST_NODE"; then
    obstacle "Node.js $OLDEST_NODE or later, from https://nodejs.org (apt has only $packaged)"
  else
    steps+="node "
    want_packages "Node.js $OLDEST_NODE or later, to run the JavaScript tools" nodejs npm
  fi
}

check_node_modules() {
  check_node
  [ node_modules/.package-lock.json -nt package-lock.json ] ||
    want node_modules "the packages in package.json, to build and test the page (node_modules)"
}

check_linters() {
  if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
    if has rustup; then
      want lint_components "rustfmt and clippy, to lint the Rust (rustup)"
    else
      obstacle "rustfmt and clippy, to lint the Rust"
    fi
  fi
  has shellcheck || want_packages "ShellCheck, to lint the scripts" shellcheck
}

# Takes the name of a variable that may name a program. Succeeds if it is set, rightly or not.
check_setting() {
  [ -n "${!1:-}" ] || return 1
  has "${!1}" || obstacle "the browser that $1 names: ${!1} is not a program"
}

check_chromium() {
  check_setting CHROMIUM || has chromium || has chromium-browser || has google-chrome ||
    want_packages "Chromium, to run the page; CHROMIUM can name one that is not on PATH" chromium
}

check_chromedriver() {
  has chromedriver || want_packages "chromedriver, to test the solver in Chromium" chromium-driver
}

check_firefox() {
  check_setting FIREFOX || has firefox-esr || has firefox ||
    want_packages "Firefox, to test the page; FIREFOX can name one that is not on PATH" firefox-esr
}

# WebKitGTK's driver exists only for Linux. Elsewhere its test is skipped.
check_webkit() {
  [ "$(uname -s)" = Linux ] || return 0
  has WebKitWebDriver || want_packages "WebKitGTK's WebDriver, to test the page in Safari's engine" webkit2gtk-driver
  has Xvfb || want_packages "Xvfb, to give WebKit a screen" xvfb
}
