#!/usr/bin/env bash
# Lints the page that build-web.sh has built, and drives it in Chromium against target/debug/slanted, and briefly in Firefox.
set -euo pipefail
cd "$(dirname "$0")/.."
bash scripts/build-wasm.sh --lint
# This builds the binary as the tests have it, which spares building it again.
cargo test --locked --no-run --test docs
npm --prefix web run --silent lint
npm --prefix web run --silent test
