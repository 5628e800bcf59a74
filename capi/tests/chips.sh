#!/usr/bin/env bash
# Builds the library for each row of the table of chips in docs/firmware.md, and runs it in QEMU.
# Usage: capi/tests/chips.sh [PATTERN]    It takes the rows that match the pattern.
set -euo pipefail
cd "$(dirname "$0")/../.."
library=${CARGO_TARGET_DIR:-target}/chip
rows=$(sed -n '/^| Chip | /,/^$/p' docs/firmware.md | tail -n +3 | tr -d '`' | sed 's/ *| */|/g' | grep -E "${1:-.}")

while IFS='|' read -r _ chip flags options board; do
  echo "== $chip"
  # Helium fuses, so only this option can give it the bits of the others.
  [[ $options != *cortex-m55* ]] || options+=" --reproducible"
  capi/build.sh --out "$library" $options </dev/null
  if [[ $options == *riscv* ]]; then
    capi/tests/check-archive.sh "$library" riscv64-unknown-elf-
    riscv64-unknown-elf-gcc -O2 $flags -ffreestanding -nostdlib -Wl,--fatal-warnings,--no-relax -I "$library" \
      tests/same-bits/{main,riscv}.c "$library/libfmpd.a" -o "$library/hash"
    tests/same-bits/compare.sh qemu-riscv32 -cpu "$board" "$library/hash"
  else
    capi/tests/check-archive.sh "$library" arm-none-eabi-
    export CHIP_FLAGS=$flags BOARD=$board
    examples/c-firmware/run.sh "$library" capi/tests/host.c </dev/null
    tests/same-bits/compare.sh examples/c-firmware/run.sh "$library" tests/same-bits/main.c </dev/null
    # Only a core with no FPU may need software for f32.
    soft=$(arm-none-eabi-nm "$library/libfmpd.a" | grep -c __aeabi_fmul || true)
    [[ $soft = 0 || ! $flags =~ -mfpu|m55 ]] || { echo "error: $chip has an FPU, but gets software floats" >&2; exit 1; }
  fi
done <<<"$rows"
echo "$(wc -l <<<"$rows") chips passed."
