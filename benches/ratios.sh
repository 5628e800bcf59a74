#!/usr/bin/env bash
# Prints the tables of docs/performance.md.
# Usage: benches/ratios.sh [--default-build] [--chart FILE] [FILTER...]
set -euo pipefail
cd "$(dirname "$0")/.."

profile=lto
if [ "${1:-}" = --default-build ]; then
  profile=release
  shift
elif [ "$(uname -m)" = x86_64 ]; then
  # interpn needs its loops over the axes unrolled, and the compiler's own limit stops that at four axes.
  export RUSTFLAGS="-C target-cpu=x86-64-v3 -C llvm-args=-unroll-threshold=2000" CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/v3
fi
cargo run --quiet --profile $profile --package fmpd-benches --bin ratios -- "$@"
