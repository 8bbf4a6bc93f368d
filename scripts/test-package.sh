#!/usr/bin/env bash
# Checks that an install from git gives a binary that exports from any folder, and that the packaged crate has all
# that the binary is built from.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --quiet --locked --no-verify --allow-dirty
mkdir "$scratch/unpacked"
tar xzf "$(ls -t target/package/slanted-*.crate | head -n 1)" -C "$scratch/unpacked" --strip-components 1 --touch
# The compiler notices any source that is left out, but it takes the templates as it finds them.
diff -r templates "$scratch/unpacked/templates"
# The shared target folder spares building the dependencies again.
(cd "$scratch/unpacked" && cargo check --quiet --locked --target-dir "$root/target")
echo "the package is whole"

cargo install --quiet --locked --debug --target-dir target --root "$scratch" --git "file://$root" 2>&1 |
  sed '/be sure to add/d'
cd "$scratch"
bin/slanted export -e 'dia p <= dia dia p' --out out >/dev/null
grep -q 'theorem statement_correspondence' out/lean/Theory.lean out/isabelle/Theory.thy
test -s out/tptp/thf/statement.p
echo "installed from git: exports"
