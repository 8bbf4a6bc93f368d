#!/usr/bin/env bash
# Builds the page into web/dist, which can be published as it is. Needs Rust and Node.js 20.19 or later.
set -euo pipefail
cd "$(dirname "$0")/../web"
[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --ignore-scripts --no-audit --no-fund
bash ../scripts/build-wasm.sh
npm run --silent build
echo "web/dist is the page; to look at it: npm --prefix web run preview"
