#!/usr/bin/env bash
# Runs each archive of a bundle in QEMU, and tries each header with the flags of every chip.
# Usage: capi/tests/chips.sh BUNDLE_DIR
set -euo pipefail
bundle=$(cd "$1" && pwd)
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
. capi/chips.sh
refuse() { echo "error: $*" >&2; exit 1; }

for name in $(chips); do
  use_chip $name
  echo "== $name"
  library=$bundle/$name
  if [[ $name == rv32* ]]; then
    capi/tests/check-archive.sh "$library" riscv64-unknown-elf-
    riscv64-unknown-elf-gcc -O2 $CHIP_FLAGS -ffreestanding -nostdlib -Wl,--fatal-warnings,--no-relax -I "$library" \
      tests/same-bits/main.c examples/c-firmware/start_riscv.c "$library/libfmpd.a" -o "$scratch/hash"
    tests/same-bits/compare.sh qemu-riscv32 -cpu "$BOARD" "$scratch/hash"
  else
    capi/tests/check-archive.sh "$library" arm-none-eabi-
    examples/c-firmware/run.sh "$library" capi/tests/host.c
    # Helium fuses.
    [ "$name" = cortex-m55 ] || tests/same-bits/compare.sh examples/c-firmware/run.sh "$library" tests/same-bits/main.c
    soft=$(arm-none-eabi-nm "$library/libfmpd.a" | grep -c __aeabi_fmul || true)
    [[ $soft = 0 || $CHIP_FLAGS != *float-abi* ]] || refuse "$name has an FPU, but gets software floats"
  fi
done

# The other archives that a chip's program can link and run, by Arm's and RISC-V's rules.
declare -A also_runs=(
  [cortex-m55]="cortex-m7 cortex-m33 cortex-m33-nodsp cortex-m4f" [cortex-m7]=cortex-m4f [cortex-m33]="cortex-m33-nodsp cortex-m4f"
  [cortex-m33-softfp]="cortex-m4f-softfp cortex-m3 cortex-m0" [cortex-m4f-softfp]="cortex-m3 cortex-m0" [cortex-m3]=cortex-m0
)
# Those of them that leave some of its FPU unused.
declare -A wastes=(
  [cortex-m55]="cortex-m33 cortex-m33-nodsp cortex-m4f" [cortex-m7]=cortex-m4f
  [cortex-m33-softfp]="cortex-m3 cortex-m0" [cortex-m4f-softfp]="cortex-m3 cortex-m0"
)
for name in $(chips); do
  flags=$(flags_of $name) gcc=arm-none-eabi-gcc triple=arm-none-eabi
  [[ $name != rv32* ]] || gcc=riscv64-unknown-elf-gcc triple=riscv32-unknown-elf
  for archive in $(chips); do
    for compiler in $gcc "clang --target=$triple"; do
      message=$($compiler $flags -Werror -ffreestanding -fsyntax-only -x c "$bundle/$archive/fmpd.h" 2>&1) && compiles=yes || compiles=no
      if [[ " $name ${also_runs[$name]:-} " == *" $archive "* ]]; then
        [ $compiles = yes ] || refuse "$compiler for $name should take $archive: $message"
        expected=
        [[ " ${wastes[$name]:-} " != *" $archive "* ]] || expected="*leaves your FPU unused. Take the build $name:*"
        [[ $message == $expected ]] || refuse "$compiler for $name should say \"$expected\" of $archive: $message"
      else
        [[ $compiles = no && $message == *"Take the build $name:"* ]] || refuse "$compiler for $name should refuse $archive"
      fi
    done
  done
  cmake --fresh -S capi/tests/firmware -B "$scratch/cmake" -DWAY=package -Dfmpd_DIR="$bundle" -DCMAKE_C_COMPILER=$gcc \
    -DCMAKE_C_FLAGS="$flags" | grep -x -- "-- fmpd: for fmpd::fmpd, the build is $name"
done
# gcc 12 does not know Zca, which later compilers name in place of C.
riscv64-unknown-elf-gcc -march=rv32ima -mabi=ilp32 -D__riscv_zca -Werror -ffreestanding -fsyntax-only -x c "$bundle/rv32imac/fmpd.h"
echo "$(chips | wc -l) chips passed."
