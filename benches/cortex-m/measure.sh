#!/usr/bin/env bash
# Prints the cost tables of docs/firmware-costs.md, from an emulated Cortex-M4F.
# Usage: benches/cortex-m/measure.sh [--all]
set -euo pipefail
cd "$(dirname "$0")/../.."
target=thumbv7em-none-eabihf
here=benches/cortex-m
build=${CARGO_TARGET_DIR:-target}
work=$build/cortex-m

gcc() {
  arm-none-eabi-gcc -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -I "$work" "$@"
}
compile() { gcc -ffunction-sections -fdata-sections -r -nostdlib -o "$work/$1.o" "${@:2}"; }

# Runs the jobs in the object or archive $2, and leaves the files that the report reads under the name $1.
measure() {
  local way=$work/$1 jobs=$2 symbols symbol
  symbols=$(arm-none-eabi-nm "$jobs" 2>/dev/null | awk '$2 == "T" && $3 ~ /^(job_|make_table$)/ { print $3 }')
  # The measuring program itself lies outside the traced addresses.
  IMAGE=$way.elf QEMU_OPTIONS="-singlestep -d exec,nochain -dfilter 0..0xfffff -D $way.trace" \
    examples/c-firmware/run.sh "$work" "$work/measure.o" "$jobs" $(printf -- '-u %s ' $symbols) \
    -Wl,--gc-sections,-z,noexecstack,--section-start=.untraced=0x100000 >"$way.runs"
  arm-none-eabi-objdump -d "$way.elf" >"$way.code"
  # Flash is the size of an image that has only one job and what it calls, with memcpy but without data.
  for symbol in $(grep ^job_ <<<"$symbols"); do
    gcc -nostartfiles -Wl,--gc-sections,-z,noexecstack,--entry="$symbol",-u,"$symbol" "$jobs" "$work/libfmpd.a" -o "$work/one.elf"
    echo "$(sed -E 's/job_(.*)_/\1 /' <<<"$symbol") $(arm-none-eabi-size -A "$work/one.elf" | awk '/^[.](text|rodata|ARM.exidx) / { sum += $2 } END { print sum }')"
  done >"$way.flash"
}

# The array forms, with cargo's further arguments.
measure_rust() {
  capi/cargo-for.sh $target rustc --package fmpd-arrays --profile "$2" --crate-type staticlib "${@:3}"
  measure "$1" "$build/$target/$2/libfmpd_arrays.a"
}

capi/build.sh --target $target --out "$work" >&2
gcc -Wall -Wextra -Werror -std=c2x -fno-reorder-functions -c $here/measure.c -o "$work/measure.o"
arm-none-eabi-objcopy --rename-section .text=.untraced "$work/measure.o"

compile fixed $here/fixed.c
compile checked $here/checked.c
compile hand -ffp-contract=off $here/by_hand*.c
compile fused $here/by_hand*.c
for way in fixed checked hand fused; do
  measure $way "$work/$way.o"
done
measure_rust rust-3 firmware --features large
measure_rust rust-hidden firmware --features hidden-tables
for level in s z; do
  # `core` keeps its own level, as it does when it comes compiled.
  measure_rust rust-$level firmware --config "profile.firmware.package.fmpd.opt-level='$level'" \
    --config "profile.firmware.package.fmpd-arrays.opt-level='$level'"
done
measure_rust rust-debug firmware-debug

echo "Compilers: $(capi/cargo-for.sh $target version | cut -d' ' -f1,2), gcc $(gcc -dumpversion)"
cargo run --quiet --package fmpd-report -- "$work" "$@"
