#!/usr/bin/env bash
# Checks the symbols of a built library. Usage: check-archive.sh LIBRARY_DIR [BINUTILS_PREFIX]
set -euo pipefail
symbols() { "${prefix}nm" --format=just-symbols "$@" "$library/libfmpd.a" | sort -u; }
library=$1 prefix=${2:-}

# It exports just what the header declares, so it cannot replace memcpy, libm or libgcc.
declared=$(grep -oE '\bfmpd_[a-z0-9_]+\(' "$library/fmpd.h" | tr -d '(' | sort -u)
exported=$(symbols --extern-only --defined-only)
diff <(echo "$declared") <(echo "$exported")

# It needs nothing but these. A reachable panic would need `abort`, and a heap `malloc`.
imports=$(symbols --undefined-only)
if grep -vE '^(mem(cpy|move|set|cmp)|bcmp|__aeabi_[fd][a-z0-9]+|_GLOBAL_OFFSET_TABLE_|)$' <<<"$imports"; then
  echo "error: libfmpd.a needs the symbols above" >&2
  exit 1
fi
