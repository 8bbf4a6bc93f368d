#!/usr/bin/env bash
# Compiles web/wasm, and writes the module with its JavaScript and types to web/generated.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
work=$PWD/target/web
build=(cargo build --locked --package slanted-wasm --profile web --target "$target" --target-dir "$work")

has_target() { [ -d "$(rustc --print target-libdir --target "$target")" ]; }

# Debian has no library for the target to go with a recent compiler, but it has that compiler's sources.
# The packages conflict with rustup, so they are unpacked and not installed.
unpack_debian_rust() {
  if command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then apt-get update -qq; fi
  if ! apt-cache show rustc-web >/dev/null 2>&1; then
    echo "error: Rust has no $target target here; install it with: rustup target add $target" >&2
    exit 2
  fi
  needs() { apt-cache depends "$1" | awk -v pattern="$2" '$1 == "Depends:" && $2 ~ pattern { print $2 }'; }
  local library llvm package
  library=$(needs libstd-rust-web-dev '^libstd-rust')
  llvm=$(needs "$library" '^libllvm')
  rm -rf "$work/unpacking"
  mkdir -p "$work/unpacking/rust"
  (
    cd "$work/unpacking"
    # shellcheck disable=SC2046
    apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "$library" "$llvm" $(needs "$llvm" '^lib(z3|edit|xml)')
    for package in *.deb; do
      case $package in
        rust-web-src*) dpkg --fsys-tarfile "$package" | tar -x -C rust --wildcards './usr/src/*/library' './usr/lib' ;;
        *) dpkg -x "$package" rust ;;
      esac
    done
  )
  mv "$work/unpacking/rust" "$work/rust"
  rm -rf "$work/unpacking"
}

if has_target; then
  "${build[@]}"
else
  echo "note: building the standard library with Debian's Rust; after 'rustup target add $target' there is no need"
  [ -d "$work/rust" ] || unpack_debian_rust
  linker=$(rustc --print target-libdir)/../bin/rust-lld
  libraries=$work/rust/usr/lib/$(gcc -print-multiarch):$(rustc --print sysroot)/lib
  RUSTC=$work/rust/usr/bin/rustc RUSTC_BOOTSTRAP=1 LD_LIBRARY_PATH=$libraries \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker "${build[@]}" -Zbuild-std=std,panic_abort
fi

cargo run --locked --package slanted-bindgen --example bindgen -- "$work/$target/web/slanted_wasm.wasm" web/generated
