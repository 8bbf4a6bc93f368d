#!/usr/bin/env bash
# Lints the page that build-web.sh has built, and drives it in Chromium against the binary, and briefly in Firefox.
# SLANTED may name the binary.
set -euo pipefail
cd "$(dirname "$0")/.."
[ -n "${SLANTED:-}" ] || cargo build --locked
npm --prefix web run --silent lint
npm --prefix web run --silent test
