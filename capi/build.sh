#!/usr/bin/env bash
set -euo pipefail

usage="usage: capi/build.sh --out DIR [--target TRIPLE] [--cpu NAME] [--reproducible] [--no-detect]

Writes libfmpd.a, fmpd.h, fmpd.pc, a CMake package and the licence notices into DIR.
docs/firmware.md has the options for each chip.

  --target TRIPLE  a Rust target with ELF objects, such as thumbv7em-none-eabihf (default: this machine)
  --cpu NAME       use the instructions and timings of this processor, such as cortex-m7
                   (default: cortex-m4 for thumbv7em-none-eabihf, and otherwise the target's own).
                   cortex-m55 and cortex-m85 use Helium, through unstable features of the compiler.
  --reproducible   round twice everywhere, so that every target gives the same bits
  --no-detect      on x86-64, do not choose AVX2 at run time

Set BINUTILS_PREFIX if ld, objcopy, nm and ar for the target have an unusual prefix."

fail() {
  echo "error: $*" >&2
  exit 1
}

out= target= cpu= reproducible= detect=,detect
while [ $# -gt 0 ]; do
  case $1 in
    --out=* | --target=* | --cpu=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" && continue ;;
    --out) out=${2:-} && [ -n "$out" ] && shift || fail "--out needs a directory" ;;
    --target) target=${2:-} && [ -n "$target" ] && shift || fail "--target needs a triple" ;;
    --cpu) cpu=${2:-} && [ -n "$cpu" ] && shift || fail "--cpu needs a name" ;;
    --reproducible) reproducible=,reproducible ;;
    --no-detect) detect= ;;
    -h | --help) echo "$usage" && exit ;;
    *) fail "unknown argument $1"$'\n'"$usage" ;;
  esac
  shift
done
[ -n "$out" ] || fail "--out is missing"$'\n'"$usage"
[ ! -e "$out" ] || [ -d "$out" ] || fail "$out is not a directory"
command -v rustc >/dev/null || fail "rustc is missing; install Rust from https://rustup.rs"

capi=$(cd "$(dirname "$0")" && pwd)
host=$(rustc --print host-tuple)
target=${target:-$host}
"$capi/cargo-for.sh" "$target" version >/dev/null

case $target in
  *-apple-* | *-windows-* | wasm*) fail "$target does not use ELF objects, which this script needs" ;;
  "$host") prefix= package=binutils ;;
  thumb* | arm*-none-*) prefix=arm-none-eabi- package=binutils-arm-none-eabi ;;
  riscv32* | riscv64*-none-*) prefix=riscv64-unknown-elf- package=binutils-riscv64-unknown-elf ;;
  *) prefix=${target%%-*}-linux-gnu- package=binutils-${target%%-*}-linux-gnu ;;
esac
prefix=${BINUTILS_PREFIX-$prefix}
for tool in ld objcopy nm ar; do
  command -v "$prefix$tool" >/dev/null ||
    fail "$prefix$tool is missing; install GNU binutils for $target (Debian: ${package//_/-}), or set BINUTILS_PREFIX"
done

# Told of the core, the compiler splits `vmla`, which takes three cycles, into two that take one each.
[[ -n $cpu || $target != thumbv7em-none-eabihf || ${RUSTFLAGS:-} == *target-cpu* ]] || cpu=cortex-m4
if [ -n "$cpu" ]; then
  # The compiler only warns of a name that it does not know.
  rustc --print target-cpus --target "$target" | awk -v cpu="$cpu" '$1 == cpu { found = 1 } END { exit !found }' ||
    fail "$target has no processor $cpu; \`rustc --print target-cpus --target $target\` lists them"
  export RUSTFLAGS="${RUSTFLAGS:-} -C target-cpu=$cpu"
fi

# Helium's best code needs `core::simd`, which this unlocks for one crate. Elsewhere it is not used.
export RUSTC_BOOTSTRAP=${RUSTC_BOOTSTRAP:-fmpd}

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir "$stage/out"

mkdir -p "${CARGO_TARGET_DIR:-$capi/../target}"
build=$(cd "${CARGO_TARGET_DIR:-$capi/../target}" && pwd)

# Tuning that only LLVM's own options can ask for.
llvm_options=()
if [[ $target == thumb* ]]; then
  # Rust keeps a frame pointer even in a function that calls nothing, which costs six cycles.
  grep -oE '\bfmpd_([a-z0-9_]+_n[0-9]|locate)_f[0-9]+' "$capi/include/fmpd.h" | sort -u | sed 's/$/,frame-pointer=none/' >"$build/attributes.csv"
  llvm_options+=("-Cllvm-args=-forceattrs-csv-path=$build/attributes.csv")
fi
# Helium flushes subnormals, and the optimiser would use it unasked.
[[ -z $reproducible || $target != thumbv8* ]] || llvm_options+=(-Cno-vectorize-{loops,slp})
# The kernels are written in the order that suits these cores, and the scheduler would change it.
[[ $cpu != cortex-m4 && $cpu != cortex-m33 ]] ||
  llvm_options+=(-Cllvm-args=-{enable-misched,enable-post-misched,post-RA-scheduler}=false)

"$capi/cargo-for.sh" "$target" rustc --manifest-path "$capi/Cargo.toml" --target-dir "$build" \
  --profile firmware --crate-type staticlib --no-default-features --features "archive,unstable-helium$reproducible$detect" \
  --message-format json-render-diagnostics -- ${llvm_options[@]+"${llvm_options[@]}"} >"$stage/built.json"
"$capi/seal.sh" "$build/$target/firmware/libfmpd_capi.a" "$stage/out/libfmpd.a" "$target" "$prefix" "$reproducible"
"$capi/notices.sh" "$stage/built.json" >"$stage/out/NOTICES.txt"
cp "$capi/include/fmpd.h" "$stage/out"

version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$capi/../Cargo.toml")
property() { rustc --print cfg --target "$target" | sed -n "s/^target_$1=\"\(.*\)\"/\1/p"; }
for file in "$capi"/package/*; do
  sed "s/@VERSION@/$version/; s/@TARGET@/$target/; s/@ARCH@/$(property arch)/; s/@BITS@/$(property pointer_width)/" \
    "$file" >"$stage/out/${file##*/}"
done
mkdir -p "$out"
mv -f "$stage"/out/* "$out"
echo "Wrote libfmpd.a for $target${cpu:+ ($cpu)}, fmpd.h, fmpd.pc, the CMake package and NOTICES.txt to $out"
