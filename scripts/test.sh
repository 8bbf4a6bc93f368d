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

# Much of the page's build keeps to one core, so it runs beside the tests, and ends before they do.
{ bash scripts/build-web.sh && bash scripts/build-wasm.sh --lint; } >target/web.log 2>&1 &
page=$!

# Cargo runs one test binary at a time, and most leave a core idle while Lean works. The samplers take what is idle.
filter=export::tests::
nice cargo test --locked --lib "$filter" >target/samplers.log 2>&1 &
samplers=$!
status=0
cargo test --locked --no-fail-fast -- --skip "$filter" || status=$?

# The test of the package takes the binary away, so the page is compared with a copy.
cp target/debug/slanted target/slanted-copy
bash scripts/test-package.sh &
package=$!
if wait "$page"; then
  SLANTED=$PWD/target/slanted-copy bash scripts/test-web.sh || status=$?
else
  status=$?
  cat target/web.log
fi
wait "$package" || status=$?
wait "$samplers" || status=$?
cat target/samplers.log
exit "$status"
