#!/usr/bin/env bash
# Prints the tables of docs/performance.md, from the contests in each of several builds.
# Usage: benches/ratios.sh [--default-build] [--chart FILE] [FILTER...]
set -euo pipefail
cd "$(dirname "$0")/.."

if [ "${1:-}" = --default-build ]; then
  exec cargo run --quiet --release --package fmpd-benches --bin ratios -- "${@:2}"
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Takes the name of a build, its flags, cargo's options and the program's. Each run prints the times of all so far.
measure() {
  RUSTFLAGS=$2 cargo run --quiet --target-dir "${CARGO_TARGET_DIR:-target}/ratios/$(cksum <<<"$2 $3" | cut -d' ' -f1)" $3 \
    --package fmpd-benches --bin ratios -- --record "$scratch/times" --build "$1" "${@:4}" >"$scratch/tables"
}
native="-C target-cpu=native" v3="-C target-cpu=x86-64-v3" lto="--profile lto"
# interpn needs its loops over the axes unrolled, and the compiler's own limit stops that at four axes.
unrolled="-C llvm-args=-unroll-threshold=2000"

lookups=() others=() chart=()
while [ $# -gt 0 ]; do
  case $1 in
    --chart) chart=("${@:1:2}"); shift ;;
    *table*) lookups+=("$1") ;;
    *) others+=("$1") ;;
  esac
  shift || true
done
if [ ${#others[@]} -gt 0 ] || [ ${#lookups[@]} = 0 ]; then
  arguments=(--except table "${chart[@]}" "${others[@]}")
  measure native "$native" "$lto" "${arguments[@]}"
  measure "no flags" "" --release "${arguments[@]}"
  if [ "$(uname -m)" = x86_64 ]; then
    measure v3 "$v3" "$lto" "${arguments[@]}"
    measure AVX2 "$v3" "$lto --no-default-features" "${arguments[@]}"
  fi
fi
if [ ${#lookups[@]} -gt 0 ] || [ ${#others[@]} = 0 ]; then
  measure native "$native $unrolled" "$lto" "${lookups[@]:-table}"
  [ "$(uname -m)" != x86_64 ] || measure v3 "$v3 $unrolled" "$lto" "${lookups[@]:-table}"
fi
grep . "$scratch/tables" >/dev/null || { echo "error: no contest matches; ids look like gradient/f64/8" >&2; exit 1; }
cat "$scratch/tables"
