#!/usr/bin/env bash
# Installs the checkers under target/checkers, then runs the lints and all the tests.
set -euo pipefail
cd "$(dirname "$0")/.."
bash scripts/install-checkers.sh target/checkers
export PATH="$PWD/target/checkers/bin:$PATH" SLANTED_NO_SKIPS=1

cargo fmt --check
cargo check --locked
cargo check --locked --no-default-features
cargo clippy --locked --all-targets -- -D warnings
cargo test --locked
bash scripts/test-package.sh
