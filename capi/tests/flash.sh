#!/usr/bin/env bash
# Checks the bytes of code in the library for a Cortex-M4F, and in what some programs link from it.
# Usage: capi/tests/flash.sh LIBRARY_DIR
set -euo pipefail
archive=$1/libfmpd.a
. "$(dirname "$0")/../chips.sh"
use_chip cortex-m4f
program=$(mktemp)
trap 'rm -f "$program"' EXIT

# Takes a limit, a file and what to call it.
at_most() {
  local bytes
  bytes=$(arm-none-eabi-size --totals "$2" | awk 'END { print $1 }')
  echo "$bytes bytes, of at most $1: $3"
  [ "$bytes" -le "$1" ] || { echo "error: that is too much" >&2; exit 1; }
}

# Takes a limit and some functions. It does not drop unused sections, since not every project does.
links_at_most() {
  arm-none-eabi-gcc $CHIP_FLAGS -nostartfiles -Wl,--entry="$2" $(printf -- '-Wl,--require-defined=%s ' "${@:2}") "$archive" -o "$program"
  at_most "$1" "$program" "${*:2}"
}

links_at_most 10000 fmpd_table_{init_axes,value,gradient,hessian}_f32
links_at_most 15000 fmpd_{value,gradient,batch_values,batch_gradients}_f32
links_at_most 1024 fmpd_curve_f32
links_at_most 1400 fmpd_curve_i32
at_most 520000 "$archive" "the archive"
