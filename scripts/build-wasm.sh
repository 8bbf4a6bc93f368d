#!/usr/bin/env bash
# Compiles web/wasm, and writes the module with its JavaScript and types to web/generated.
# With --lint it runs Clippy instead, on the dependencies that a build has left.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
work=$PWD/target/web
# conda-forge has no library for the target to go with Rust 1.95.
conda_version=1.96.0
conda_rust=$work/rust-$conda_version

has_target() { [ -d "$("$1" --print target-libdir --target "$target" 2>/dev/null)" ]; }

compiler=${RUSTC:-rustc}
if ! has_target "$compiler"; then
  if ! has_target "$conda_rust/bin/rustc"; then
    if ! command -v micromamba >/dev/null; then
      echo "error: Rust has no $target target here; install it with: rustup target add $target" >&2
      echo "       without rustup, install micromamba, and this script takes a compiler from conda-forge" >&2
      exit 2
    fi
    echo "note: taking Rust $conda_version from conda-forge; after 'rustup target add $target' there is no need"
    rm -rf "$conda_rust"
    # Its only other dependency is a C toolchain, which a machine with Rust has.
    micromamba create --yes --quiet --prefix "$conda_rust" --override-channels --channel conda-forge --no-deps \
      {rust,"rust-std-$("$compiler" --print host-tuple)","rust-std-$target"}="$conda_version"
  fi
  compiler=$conda_rust/bin/rustc
fi

wasm=(--locked --package slanted-wasm --profile web --target "$target" --target-dir "$work")
bindgen=(--locked --package slanted-bindgen --example bindgen)
types=(--locked --package slanted-wasm --features page-types --example types)
if [ "${1:-}" = --lint ]; then
  RUSTC=$compiler "$("$compiler" --print sysroot)/bin/cargo-clippy" clippy "${wasm[@]}" --no-deps -- -D warnings
  # `cargo clippy` would go through the dependencies again.
  RUSTC_WORKSPACE_WRAPPER=clippy-driver CLIPPY_ARGS=-Dwarnings cargo build "${bindgen[@]}"
  cargo clippy "${types[@]}" -- -D warnings
else
  RUSTC=$compiler cargo build "${wasm[@]}"
  cargo run "${bindgen[@]}" -- "$work/$target/web/slanted_wasm.wasm" web/generated
  cargo run "${types[@]}" >web/generated/types.ts
fi
