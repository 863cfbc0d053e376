#!/usr/bin/env bash
# Measures the first build of each revision given: a fresh clone, without Trunk or wasm-bindgen, up to a finished dist/.
# It counts processor seconds, which other work on the machine hardly changes.
set -euo pipefail
cd "$(dirname "$0")/.."

for revision in "$@"; do
  scratch=$(mktemp -d)
  git clone --quiet . "$scratch/mpnl"
  git -C "$scratch/mpnl" checkout --quiet "$revision"
  TIMEFORMAT="$(git -C "$scratch/mpnl" rev-parse --short HEAD): %0U s user, %0S s system, %0R s by the clock"
  time XDG_CACHE_HOME="$scratch/cache" "$scratch/mpnl/scripts/build" >"$scratch/log" 2>&1 || { tail "$scratch/log" && exit 1; }
  rm -rf "$scratch"
done
