#!/usr/bin/env bash
# Prints the table of docs/helium.md, from an emulated Cortex-M55.
# Usage: benches/cortex-m/helium.sh [--all]
set -euo pipefail
cd "$(dirname "$0")/../.."
. benches/cortex-m/trace.sh
work=$build/m55 flash=0x1000000 with_flash="fixed fused"

start_on cortex-m55
measure_c "fixed checked fused"

export RUSTFLAGS="-C target-cpu=$cpu"
RUSTC_BOOTSTRAP=fmpd measure_rust unstable firmware --features large,slices,unstable-helium
measure_rust stable firmware --features large,slices
RUSTFLAGS+=" --cfg fmpd_scalar -C no-vectorize-loops -C no-vectorize-slp" measure_rust scalar firmware --features large,slices
unset RUSTFLAGS
report "${1:---helium}"
