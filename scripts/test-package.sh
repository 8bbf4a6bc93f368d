#!/usr/bin/env bash
# Checks that the packaged crate, and an install from git, each give a binary that exports from any folder.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# The shared target folder spares building the dependencies again.
install() { cargo install --quiet --locked --debug --target-dir "$root/target" --root "$scratch/$1" "${@:2}" 2>&1 | sed '/be sure to add/d'; }

cargo package --quiet --locked --no-verify --allow-dirty
mkdir "$scratch/unpacked"
tar xzf "$(ls -t target/package/slanted-*.crate | head -n 1)" -C "$scratch/unpacked" --strip-components 1 --touch
install from-package --path "$scratch/unpacked"
rm -rf "$scratch/unpacked"
install from-git --git "file://$root"

for origin in from-package from-git; do
  cd "$scratch/$origin"
  bin/slanted export -e 'dia p <= dia dia p' --out out >/dev/null
  grep -q 'theorem statement_correspondence' out/lean/Theory.lean out/isabelle/Theory.thy
  test -s out/tptp/thf/statement.p
  echo "installed $origin: exports"
done
