#!/usr/bin/env bash
# Checks a built library's symbols and notices. Usage: check-archive.sh LIBRARY_DIR [BINUTILS_PREFIX]
set -euo pipefail
library=$1 prefix=${2:-}
symbols() { "${prefix}nm" --format=just-symbols "$@" "$library/libfmpd.a" | sort -u; }
refuse() { echo "error: $*" >&2; exit 1; }

# Besides its own helpers, it exports just what the header declares, so it cannot replace memcpy,
# libm or libgcc.
declared=$(grep -v '^#' "$library/fmpd.h" | grep -oE '\bfmpd_[a-z0-9_]+[a-z0-9]\(' | tr -d '(' | sort -u)
exported=$(symbols --extern-only --defined-only)
diff <(echo "$declared") <(grep -v '^fmpd_private_' <<<"$exported")

# It needs nothing but these. A reachable panic would need `abort`, and a heap `malloc`.
imports=$(symbols --undefined-only | comm -23 - <(echo "$exported"))
allowed='^(mem(cpy|move|set|cmp)|bcmp|__aeabi_(f(add|sub)|uidiv|uidivmod|lmul|[fd](mul|div|cmp..))|_GLOBAL_OFFSET_TABLE_|)$'
! grep -vE "$allowed" <<<"$imports" || refuse "libfmpd.a needs the symbols above"

# What a program links, if it calls every function whose name matches $1.
linked_for() {
  local object
  object=$(mktemp)
  "${prefix}ld" -r $emulation $(grep -E "$1" <<<"$declared" | sed 's/^/-u /') "$library/libfmpd.a" -o "$object"
  "${prefix}nm" "$object"
  rm "$object"
}
emulation=
[[ $prefix != riscv* ]] || emulation=-melf32lriscv
floats=$(linked_for '_f32$')
integers=$(linked_for '_([iu](8|16|32)|curve_check)$')
grep -q ' T fmpd_lookup_n1_u8$' <<<"$integers" || refuse "the integer functions do not link"
grep -q ' T fmpd_value_f32$' <<<"$floats" && ! grep -q ' fmpd_value_f64$' <<<"$floats" ||
  refuse "libfmpd.a has no member for each function"
! grep -E '__aeabi_(d[a-z]|[a-z]+2d)|__[a-z]+df[a-z]*[0-9]?$' <<<"$floats" || refuse "the f32 functions link the software doubles above"
! grep -E '__aeabi_([fd][a-z2]|[a-z]+2[fd])|__[a-z]+[sd]f[a-z]*[0-9]?$' <<<"$integers" ||
  refuse "the integer functions link the software floats above"

for crate in fmpd libm num-traits; do
  grep -qE "^===== $crate(-[0-9.]+)?: " "$library/NOTICES.txt" || refuse "NOTICES.txt lacks $crate"
done
