#!/usr/bin/env bash
# A step of build.sh: turns Rust's static library into one that any C program can link.
# Usage: capi/seal.sh RAW SEALED TARGET BINUTILS_PREFIX [REPRODUCIBLE]
#
# The raw archive would replace the program's memcpy, libm and libgcc, and is one large object. The
# sealed one has a member for each function, with just the code that it calls, so a program links
# only what it uses. The members share the compiler's helper routines, renamed to fmpd_private_*.
set -euo pipefail
header=$(cd "$(dirname "$0")" && pwd)/include/fmpd.h
raw=$(realpath "$1") sealed=$(realpath "$2") target=$3 prefix=$4 reproducible=${5:-}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir members

linker=("${prefix}ld" -r --unique='.text.*' --unique='.rodata*')
[[ $target != riscv32* ]] || linker+=(-m elf32lriscv)
removed=(-R .llvmbc -R .llvmcmd -R .comment)
# Bare-metal C objects have no such note, and the linker warns if only some objects do.
[[ $target != *-none* ]] || removed+=(-R .note.GNU-stack)

# Arm's soft floats are left to the program's own library, which is faster and already linked. Not so
# the f64 sum and difference, which libgcc rounds wrongly where the exponents differ by 33; and none
# if the bits are promised.
left_to_program='^__aeabi_(f(add|sub)|[fd](mul|div|cmp(eq|lt|le|ge|gt|un)))$'
[ -z "$reproducible" ] || left_to_program='^$'

# Makes a member that has symbol $2 of $1 under the name $3, and exports nothing else.
member() {
  "${linker[@]}" --gc-sections --require-defined "$2" "$1" -o linked.o
  "${prefix}objcopy" --redefine-sym "$2=$3" -G "$3" "${removed[@]}" linked.o
  "${prefix}objcopy" --strip-unneeded linked.o "members/$3.o"
}
symbols() { "${prefix}nm" -P --quiet "$@" | awk 'NF > 1 { print $1 }' | sort -u; }

"${prefix}objcopy" "${removed[@]}" "$raw" raw.a
"${prefix}ar" t raw.a | grep '^fmpd_capi' | xargs "${prefix}ar" x raw.a
"${linker[@]}" fmpd_capi*.o -o functions.o
needed=$(symbols --undefined-only functions.o)
offered=$(symbols --defined-only --extern-only raw.a)
for helper in $(comm -12 <(echo "$needed") <(echo "$offered")); do
  [[ ! $helper =~ $left_to_program ]] || continue
  member raw.a "$helper" "fmpd_private_$helper"
  "${prefix}objcopy" --redefine-sym "$helper=fmpd_private_$helper" functions.o
done
for function in $(grep -oE '\bfmpd_[a-z0-9_]+\(' "$header" | tr -d '(' | sort -u); do
  member functions.o "$function" "$function"
done
rm -f "$sealed"
"${prefix}ar" rcsD "$sealed" members/*.o
