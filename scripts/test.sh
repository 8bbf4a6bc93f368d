#!/usr/bin/env bash
# Installs the checkers under target/checkers, then runs the lints and all the tests.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p target
bash scripts/install-checkers.sh target/checkers &
checkers=$!
export PATH="$PWD/target/checkers/bin:$PATH" SLANTED_NO_SKIPS=1

cargo fmt --all --check
cargo check --locked
cargo check --locked --no-default-features
cargo clippy --locked --all-targets -- -D warnings
cargo test --locked --no-run
wait "$checkers"

# Much of the page's build keeps to one core, so it runs beside all that follows.
{ nice bash scripts/build-web.sh && nice bash scripts/build-wasm.sh --lint; } >target/web.log 2>&1 &
page=$!

# Cargo runs one test binary at a time, and most leave a core idle while Lean works. The samplers take that core.
samplers=export::tests::
nice cargo test --locked --lib "$samplers" >target/samplers.log 2>&1 &
status=0
cargo test --locked --no-fail-fast -- --skip "$samplers" || status=$?
wait $! || status=$?
cat target/samplers.log
wait "$page" || { cat target/web.log; exit 1; }

# The test of the package takes the binary away, so the page is compared with a copy.
cp target/debug/slanted target/slanted-copy
bash scripts/test-package.sh &
SLANTED=$PWD/target/slanted-copy bash scripts/test-web.sh || status=$?
wait $! || status=$?
exit "$status"
