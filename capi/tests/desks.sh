#!/usr/bin/env bash
# Builds the bundle, and firmware in each way that CMake offers, from the clone that clone.sh made.
# Usage: capi/tests/desks.sh DIR    It leaves the bundle in DIR/bundle.
set -euo pipefail
work=$(cd "$1" && pwd)
clone="$work/My Projects/fmpd" project="$work/My Projects/build"
export CARGO_TARGET_DIR="$work/My Projects/cargo"
rm -rf "$work/bundle"
cd "$clone"
. capi/chips.sh
. capi/tests/refused.sh

library() { cargo xtask c-library --out "$work/bundle" "$@"; }
RUSTC=rustc refused 'rustup target add riscv32im-unknown-none-elf' library --target riscv32im-unknown-none-elf
refused 'does not know the target' library --target thumb
refused 'has no processor cortex-m99' library --target thumbv7em-none-eabihf --cpu cortex-m99
refused 'there is no chip m4; there are cortex-m55' library --chip m4
refused 'The Rust crate serves it' library --target avr-none --cpu atmega328p
refused 'only one of' library --all --chip cortex-m0
[ ! -e "$work/bundle" ]
library --all

configure() { rm -rf "$project" && cmake -S capi/tests/firmware -B "$project" "$@"; }
# Takes the build that CMake should choose, and its arguments.
firmware() {
  configure "${@:2}" | grep -x -- "-- fmpd: for fmpd::fmpd, the build is $1"
  cmake --build "$project" --parallel 2
  examples/c-firmware/run.sh "$project/firmware.elf" | grep ': 0 failures'
}
gcc=(-DCMAKE_C_COMPILER=arm-none-eabi-gcc -DCMAKE_EXE_LINKER_FLAGS=--specs=rdimon.specs)
softfp=$(flags_of cortex-m4f-softfp)
firmware cortex-m4f -DWAY=subdirectory -DFMPD="$clone" "${gcc[@]}" -DCMAKE_C_FLAGS="$(flags_of cortex-m4f)"
firmware cortex-m4f-softfp -DWAY=fetch -DFMPD="$clone" "${gcc[@]}" -DOPTIONS="${softfp// /;}" -G Ninja
firmware cortex-m3 -DWAY=subdirectory -DFMPD="$work/bundle" "${gcc[@]}" -DCMAKE_C_FLAGS="$(flags_of cortex-m3)"
firmware cortex-m0 -DWAY=package -Dfmpd_DIR="$work/bundle" "${gcc[@]}" -DCMAKE_C_FLAGS="$softfp" -DCHOICE=cortex-m0
refused 'no build m4; set FMPD_CHIP to one of: cortex-m55,' configure -DWAY=subdirectory -DFMPD="$clone" "${gcc[@]}" -DFMPD_CHIP=m4
built() { configure "$@" && cmake --build "$project"; }
in_bundle=(-DWAY=package -Dfmpd_DIR="$work/bundle")
refused 'cargo xtask c-library --chip linux-x86-64' built "${in_bundle[@]}"
refused 'was built without --reproducible' built "${in_bundle[@]}" "${gcc[@]}" -DCMAKE_C_FLAGS="$softfp" -DFMPD_REPRODUCIBLE=ON
refused 'was built without --reproducible' configure -DWAY=package -Dfmpd_DIR="$work/bundle/cortex-m0" "${gcc[@]}" -DFMPD_REPRODUCIBLE=ON
refused "unrecognized command-line option '-fno-such'" built "${in_bundle[@]}" "${gcc[@]}" -DOPTIONS=-fno-such

# Takes a checkout or a bundle, and a generator.
vendors() {
  local program
  rm -rf "$project"
  cmake -S capi/tests/vendors -B "$project" -DFMPD="$1" -G "$2" -DCMAKE_C_COMPILER=arm-none-eabi-gcc
  RUSTFLAGS=-Ctarget-cpu=cortex-m7 cmake --build "$project" --parallel 2 >"$project/log" 2>&1 || { cat "$project/log"; exit 1; }
  for program in plain:cortex-m4f-softfp keyword:cortex-m4f app:cortex-m0 elsewhere:cortex-m3; do
    grep -x -- "-- fmpd: for ${program%:*}, the build is ${program#*:}" "$project/log"
    cmp "$project/fmpd-for/${program%:*}/libfmpd.a" "$work/bundle/${program#*:}/libfmpd.a"
  done
  for program in plain keyword kernel board/elsewhere; do examples/c-firmware/run.sh "$project/$program"; done
  cmake --build "$project" >"$project/log"
  ! grep -E 'Preparing|Building|Linking' "$project/log" || { echo "error: a second build had work to do" >&2; exit 1; }
  refused '--target armv7r-none-eabihf --cpu cortex-r5' cmake --build "$project" --target unlisted
  refused "unrecognized -mcpu target: cortex-m44" cmake --build "$project" --target misspelt
  refused 'call fmpd_link(target) in place of linking it' cmake --build "$project" --target too_late
}
vendors "$work/bundle" "Unix Makefiles"
vendors "$clone" Ninja
# A file that an update adds is noticed.
touch src/added.rs
cmake --build "$project" --target keyword | grep 'Preparing fmpd::for_keyword'
rm src/added.rs

# clang and lld, with gcc's C library.
of_gcc() { for file; do printf '%s ' "$(arm-none-eabi-gcc $softfp -print-file-name="$file")"; done; }
firmware cortex-m4f-softfp -DWAY=package -Dfmpd_DIR="$work/bundle" -DCMAKE_C_COMPILER=clang -DCMAKE_C_COMPILER_TARGET=arm-none-eabi \
  -DCMAKE_C_FLAGS="$softfp -isystem $(dirname "$(arm-none-eabi-gcc -print-file-name=libc.a)")/../include" \
  -DCMAKE_EXE_LINKER_FLAGS="-fuse-ld=lld -nostdlib -L$(dirname $(of_gcc libm.a)) $(of_gcc crti.o rdimon-crt0.o)" \
  -DCMAKE_C_STANDARD_LIBRARIES="$(of_gcc libc.a librdimon.a libgcc.a crtn.o)"
