#!/usr/bin/env bash
# Runs fuzz targets, with the flags of `cargo fuzz run --sanitizer none` but without installing it.
# Usage: fuzz/run.sh [--assertions] SECONDS [TARGET...]    The default is every target, for that long each.
# The kernels are optimised as they ship, or with --assertions have their debug assertions.
set -euo pipefail
cd "$(dirname "$0")"
profile=release
[ "${1:-}" != --assertions ] || { profile=assertions; shift; }
seconds=${1:?usage: fuzz/run.sh [--assertions] SECONDS [TARGET...]}
shift
targets=$(sed -n 's/^ *"\([a-z_]*\)" => .*/\1/p' src/main.rs | xargs)
[ $# -gt 0 ] || set -- ${targets:?}
for target; do
  [[ " $targets " == *" $target "* ]] || { echo "error: no target $target; there are $targets" >&2; exit 2; }
done
host=$(rustc --print host-tuple)

coverage="-Cpasses=sancov-module"
for option in level=4 inline-8bit-counters pc-table trace-compares; do
  coverage+=" -Cllvm-args=-sanitizer-coverage-$option"
done
RUSTFLAGS="${RUSTFLAGS:-} $coverage --cfg fuzzing" cargo build --profile $profile --target "$host"
for target; do
  mkdir -p "corpus/$target" "artifacts/$target"
  FMPD_FUZZ_TARGET=$target "${CARGO_TARGET_DIR:-target}/$host/$profile/fmpd-fuzz" -max_total_time="$seconds" \
    -artifact_prefix="artifacts/$target/" "corpus/$target"
done
