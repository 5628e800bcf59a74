#!/usr/bin/env bash
# Prints the cost tables of docs/firmware-costs.md, from an emulated Cortex-M4F.
# Usage: benches/cortex-m/measure.sh [--all]
set -euo pipefail
cd "$(dirname "$0")/../.."
. benches/cortex-m/trace.sh
work=$build/m4f flash=0 with_flash="fixed checked hand fused rust-3 rust-generic rust-hidden rust-z"

start_on cortex-m4f
measure_c "fixed checked hand fused"
measure_rust rust-generic firmware
export RUSTFLAGS="-C target-cpu=$cpu"
measure_rust rust-3 firmware --features large
measure_rust rust-hidden firmware --features hidden-tables
for level in s z; do
  # `core` keeps its own level, as it does when it comes compiled.
  measure_rust rust-$level firmware --config "profile.firmware.package.fmpd.opt-level='$level'" \
    --config "profile.firmware.package.fmpd-arrays.opt-level='$level'"
done
measure_rust rust-debug firmware-debug
unset RUSTFLAGS
report "${1:---m4f}"
