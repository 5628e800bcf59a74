#!/usr/bin/env bash
# Builds on a user's machine at its least helpful: offline with only the crates that `cargo vendor` took, and
# with a compiler that has no unstable features. Its targets are laid out as rustup's are. Usage: machine.sh DIR
set -euo pipefail
work=$(mkdir -p "$1" && cd "$1" && pwd)
cd "$(dirname "$0")/../.."
. capi/chips.sh
use_chip cortex-m55
rm -rf "$work/home" "$work/toolchain"
mkdir -p "$work/home" "$work/toolchain/lib/rustlib"
cargo vendor --respect-source-config --locked --manifest-path xtask/Cargo.toml "$work/vendor" >"$work/home/config.toml" 2>/dev/null
[ -d "$work/vendor/libm" ]
[ ! -e "$work/vendor/criterion" ]

# The compiler that has this target, with its libraries for the host and the target side by side.
xtask/run.sh cargo-for $target check --quiet --package fmpd --no-default-features
host=$(rustc --print host-tuple) compiler=$(command -v rustc) core=$(dirname "$(rustc --print target-libdir --target $target)")
[ -d "$core" ] || compiler=/usr/bin/rustc core=$(ls -dt "$PWD"/target/xtask/$host/debug/sysroot/*/lib/rustlib/$target | head -n 1)
ln -s "$core" "$(dirname "$($compiler --print target-libdir)")" "$work/toolchain/lib/rustlib"
printf '#!/bin/sh\ncase "$*" in *=-dsp*) exit 1; esac\nexec "%s" --sysroot "%s" "$@"\n' "$compiler" "$work/toolchain" >"$work/toolchain/rustc"
chmod +x "$work/toolchain/rustc"

build() {
  CARGO_HOME=$work/home CARGO_NET_OFFLINE=true CARGO_TARGET_DIR=$work/cargo RUSTC=$work/toolchain/rustc RUSTC_BOOTSTRAP=-1 \
    target/xtask/$host/debug/xtask c-library --chip $1 --out "$work/library" 2>"$work/log" || { cat "$work/log"; exit 1; }
}
# The builder itself checks that this has no DSP instructions.
build cortex-m33-nodsp
build $chip
grep '^warning: this compiler lacks the unstable features' "$work/log"
grep -Fx "compiler: $($compiler --version)" "$work/library/BUILD.txt"
capi/tests/check-archive.sh "$work/library" arm-none-eabi-
examples/c-firmware/run.sh "$work/library" capi/tests/host.c | grep 'on Helium, multiply then add: 0 failures'
