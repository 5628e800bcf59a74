#!/usr/bin/env bash
# Prints the tables of docs/integers.md, from an emulated Cortex-M0 and M3.
# Usage: benches/cortex-m/integer.sh [BUNDLE_DIR]    Without a bundle, it builds the two libraries.
set -euo pipefail
[ $# = 0 ] || BUNDLE=$(cd "$1" && pwd)
cd "$(dirname "$0")/../.."
. benches/cortex-m/trace.sh
work=$build/integer flash=0 with_flash="fixed integer"

for chip in cortex-m0 cortex-m3; do
  start_on $chip
  measure_c "$with_flash"
  for file in "$work"/{fixed,integer}.*; do mv "$file" "$work/$chip-${file##*/}"; done
done
report --integer
