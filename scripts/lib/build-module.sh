#!/usr/bin/env bash
# Compiles the page's module in the given Cargo profile, and writes it with its bindings to target/module/PROFILE.
# The tools must be there already.
# shellcheck source=scripts/lib/setup.sh
. "$(dirname "$0")/setup.sh"

check_wasm_target
wasm cargo build --locked --target wasm32-unknown-unknown --bin page --features page --profile "$1"
wasm-bindgen --target web --out-dir "target/module/$1" "$(wasm printenv CARGO_TARGET_DIR)/wasm32-unknown-unknown/$1/page.wasm"
