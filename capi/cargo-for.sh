#!/usr/bin/env bash
# Runs a cargo command for a target, with whichever toolchain can build for it.
# Usage: capi/cargo-for.sh TARGET COMMAND [ARGUMENT...]
#
# A target that rustup has installed comes first. Without one, Debian's toolchain builds the
# standard library from source: `core`, which is kept in target/sysroot, or else the crates in
# $BUILD_STD. COMMAND `version` prints the version of the compiler that would be used.
set -euo pipefail

fail() {
  echo "error: $*" >&2
  exit 1
}

# Gives Debian's compiler a `core` for the target, as rustup would. Each build would otherwise make
# its own, for half a minute.
add_core() {
  local sysroot version
  version=$("$RUSTC" --version | cksum | cut -d' ' -f1)
  sysroot=$(cd "$(dirname "$0")/.." && pwd)/target/sysroot/$version
  local added=$sysroot/lib/rustlib/$target crate=$sysroot/build-$target
  mkdir -p "$sysroot/lib/rustlib"
  (
    flock 9
    [ ! -d "$added" ] || exit 0
    mkdir -p "$crate/src" "$crate/done/lib"
    cd "$crate"
    printf '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n' >Cargo.toml
    echo '#![no_std]' >src/lib.rs
    CARGO_ENCODED_RUSTFLAGS=-Cembed-bitcode=yes RUSTC_BOOTSTRAP=1 \
      "$cargo" build --quiet --release -Zbuild-std=core --target "$target" --target-dir built
    cp "built/$target"/release/deps/lib{core,compiler_builtins}-*.{rlib,rmeta} done/lib
    mv done "$added"
    rm -rf "$crate"
  ) 9>"$sysroot/$target.lock"
  # Build scripts, which have no --target, keep the compiler's own library.
  printf '#!/bin/bash\n[[ " $* " != *" --target "* ]] || set -- --sysroot %q "$@"\nexec %q "$@"\n' \
    "$sysroot" "$RUSTC" >"$sysroot/rustc.$$"
  chmod +x "$sysroot/rustc.$$"
  mv "$sysroot/rustc.$$" "$sysroot/rustc"
  RUSTC=$sysroot/rustc
}

target=$1 command=$2
shift 2
command -v cargo >/dev/null && command -v rustc >/dev/null ||
  fail "cargo is missing; install Rust from https://rustup.rs"
libraries=$(rustc --print target-libdir --target "$target" 2>/dev/null) ||
  fail "rustc does not know the target $target; \`rustc --print target-list\` lists them"

if compgen -G "$libraries/libcore-*" >/dev/null; then
  cargo=cargo options=()
elif [ -x /usr/bin/cargo ] && [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
  export RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc
  cargo=/usr/bin/cargo options=()
  if [ -n "${BUILD_STD:-}" ]; then
    export RUSTC_BOOTSTRAP=1
    options=("-Zbuild-std=$BUILD_STD")
  elif [ "$command" != version ]; then
    add_core
  fi
else
  fail "Rust has no library for $target; run \`rustup target add $target\`," \
    "or on Debian \`apt-get install rustc-web cargo-web rust-web-src\`"
fi

if [ "$command" = version ]; then
  exec "${RUSTC:-rustc}" --version
fi
exec "$cargo" "$command" ${options[@]+"${options[@]}"} --target "$target" "$@"
