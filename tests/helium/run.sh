#!/usr/bin/env bash
# Runs src/lib.rs on an emulated Cortex-M55: on stable Rust, with `unstable-helium`, and with `reproducible`.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=thumbv8m.main-none-eabihf
built=${CARGO_TARGET_DIR:-target}/$target/firmware
export CHIP_FLAGS="-mcpu=cortex-m55 -mfloat-abi=hard" BOARD=mps3-an547 IMAGE=$built/helium-tests.elf
export RUSTFLAGS="-C target-cpu=cortex-m55 --cfg fmpd_conformance"

# Takes the features and the back end that they should give. Prints the count of vector arithmetic.
run() {
  capi/cargo-for.sh $target rustc --package fmpd-helium-tests --profile firmware --crate-type staticlib --features "$1"
  cp "$built/libfmpd_helium_tests.a" "$built/libfmpd.a"
  examples/c-firmware/run.sh "$built" -Wl,--gc-sections,-z,noexecstack >"$built/log" || true
  grep -x "passed on $2" "$built/log" || { cat "$built/log"; exit 1; }
  vector_floats=$(arm-none-eabi-objdump -d -m armv8.1-m.main "$IMAGE" | grep -cP '\tv(add|sub|mul|fma|fms|cmp|cmul|cmla|cadd)[a-z]*\.f32\t(.., )?q' || true)
  echo "$vector_floats instructions do arithmetic on vectors."
}

run "" "Helium, multiply then add"
[ "$vector_floats" -gt 1000 ]
RUSTC_BOOTSTRAP=fmpd run unstable-helium "Helium, fused multiply-add"
[ "$vector_floats" -gt 1000 ]
run reproducible "scalar, multiply then add"
