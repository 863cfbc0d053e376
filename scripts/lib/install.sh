# shellcheck shell=bash
# Installs tools: with apt, rustup and cargo.

# What apt is to install, and a line on the purpose of each.
packages=()
purposes=

queue_packages() {
  purposes+=$'\n'"  ${*:2}: $1"
  packages+=("${@:2}")
}

# A terminal is always asked, root's too. Without one, root goes ahead, and sudo is not run.
may_use_apt() {
  local answer
  [ "${MPNL_APT:-}" != yes ] || return 0
  if [ -t 0 ]; then
    read -r -p "Run \`$1\`? [y/N] " answer && [[ $answer =~ ^[Yy]([Ee][Ss])?$ ]]
  else
    [ "$(id -u)" = 0 ]
  fi
}

install_packages() {
  [ ${#packages[@]} != 0 ] || return 0
  local elevate=(env) command="apt-get install --no-install-recommends ${packages[*]}"
  say "System packages:$purposes"
  if [ "$(id -u)" != 0 ]; then
    has sudo || fail "there is no sudo. Have root run \`$command\`, then run this again"
    elevate=(sudo env) command="sudo $command"
  fi
  may_use_apt "$command" || fail "no system package was installed. Run \`$command\` yourself, or allow it with MPNL_APT=yes"
  # One unreachable source fails the update, though the packages may come from another.
  "${elevate[@]}" apt-get update -qq || true
  "${elevate[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
}

has_debian_rust() { has wasm-ld-22 && [ -x /usr/bin/cargo-clippy ] && [ -d /usr/lib/rustlib/src/rust/library ]; }

install_wasm_target() {
  if has rustup && rustup target add wasm32-unknown-unknown; then return; fi
  has apt-get || fail "rustup could not add the target wasm32-unknown-unknown. Add it, then run this again"
  queue_packages "a second Rust compiler, used only for wasm32, since rustup did not provide that target" \
    rustc-web cargo-web rust-web-src rust-web-clippy rust-web-llvm lld-22
  use_debian_rust
}

# Optimising a tool would take longer than it saves in dozens of builds. The build folder outlives an interruption.
build_crate() {
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    CARGO_PROFILE_RELEASE_DEBUG=false CARGO_PROFILE_RELEASE_STRIP=true \
    cargo install --force --no-default-features --root "$TOOLS" --target-dir "$TOOLS/build" "$@"
}

# Takes a crate, its version and further arguments for `cargo install`.
install_crate() {
  local crate=$1 version=$2
  shift 2
  if has cargo-binstall; then
    say "Fetching $crate $version as its authors built it"
    cargo binstall --no-confirm --force --strategies crate-meta-data --root "$TOOLS" "$crate@$version" && return
  fi
  say "Building $crate $version (this takes a few minutes, once)"
  if ! build_crate "$crate" --version "$version" --locked "$@"; then
    # A registry's mirror may lack a version that the tool's lock file names.
    say "Trying again with the newest versions of its dependencies"
    build_crate "$crate" --version "$version" "$@"
  fi
  rm -rf "$TOOLS/build"
}
