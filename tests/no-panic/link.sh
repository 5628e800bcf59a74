#!/usr/bin/env bash
# Links src/lib.rs for a target, with nothing but the C library beside it.
# Usage: tests/no-panic/link.sh TARGET C_COMPILER [OPT_LEVEL]
set -euo pipefail
cd "$(dirname "$0")/../.."
target=$1 compiler=$2
export CARGO_PROFILE_FIRMWARE_OPT_LEVEL=${3:-3}
built=${CARGO_TARGET_DIR:-target}/$target/firmware

xtask/run.sh cargo-for "$target" rustc --package fmpd-no-panic --profile firmware --crate-type staticlib
$compiler -nostartfiles -Wl,--gc-sections,-z,noexecstack,--entry=every_operation,--require-defined=every_operation \
  "$built/libfmpd_no_panic.a" -o "$built/no-panic"
echo "No operation can panic or allocate on $target, at opt-level ${3:-3}."
