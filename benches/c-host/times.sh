#!/usr/bin/env bash
# Prints the C table of docs/performance.md. Usage: times.sh LIBRARY_DIR, from `capi/build.sh`.
# MARCH=native builds the C for this processor.
set -euo pipefail
library=${1:?usage: times.sh LIBRARY_DIR} here=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for way in fixed:fixed checked:checked hand:by_hand; do
  object=$scratch/${way%:*}.o
  cc -O3 -march="${MARCH:-x86-64-v3}" -I "$library" -c "$here/../cortex-m/${way#*:}.c" -o "$object"
  nm --defined-only --extern-only "$object" | awk -v way="${way%:*}" '{ print $3, way "_" $3 }' >"$scratch/names"
  objcopy --redefine-syms="$scratch/names" "$object"
done
cc -O2 -Wall -Wextra -Werror "$here/times.c" "$scratch"/*.o "$library/libfmpd.a" -o "$scratch/times"
"$scratch/times"
