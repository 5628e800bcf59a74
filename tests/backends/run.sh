#!/usr/bin/env bash
# Runs src/lib.rs on back ends that the suite does not reach. Usage: tests/backends/run.sh helium|neon|x86|wasm
set -euo pipefail
cd "$(dirname "$0")/../.."
. capi/chips.sh

# Takes the target, the compiler's flags and the features.
build() {
  built=${CARGO_TARGET_DIR:-target}/$1/firmware
  RUSTFLAGS="$2 --cfg fmpd_conformance" xtask/run.sh cargo-for "$1" rustc --package fmpd-backend-tests --profile firmware \
    --crate-type staticlib --features "${3:-}"
  cp "$built/libfmpd_backend_tests.a" "$built/libfmpd.a"
}

# Takes the back end that a command should report, and the command.
expect() {
  "${@:2}" >"$built/log" || true
  grep "passed on $1$" "$built/log" || { cat "$built/log"; exit 1; }
}

# An emulated Cortex-M55. Takes the features and the back end, and counts the vector arithmetic.
on_m55() {
  build $target "-C target-cpu=$cpu" "$1"
  export IMAGE=$built/tests.elf
  expect "$2" examples/c-firmware/run.sh "$built" -Wl,--gc-sections,-z,noexecstack
  vector_floats=$(arm-none-eabi-objdump -d -m armv8.1-m.main "$IMAGE" | grep -cP '\tv(add|sub|mul|fma|fms|cmp|cmul|cmla|cadd)[a-z]*\.f32\t(.., )?q' || true)
  echo "$vector_floats instructions do arithmetic on vectors."
}

# Takes the compiler's flags for a Cortex-M55's target, and whether they leave it Helium.
check_flags() {
  local cfgs found=no
  cfgs=$(RUSTFLAGS=$1 xtask/run.sh cargo-for $target check --package fmpd --message-format json-render-diagnostics)
  [[ $cfgs != *'"fmpd_helium"'* ]] || found=yes
  [ $found = "$2" ] || { echo "error: Helium with $1: $found" >&2; exit 1; }
}

# Unoptimised, since the flags change only the lanes.
on_x86() {
  built=${CARGO_TARGET_DIR:-target}
  mkdir -p "$built"
  RUSTFLAGS="-C target-feature=$1 --cfg fmpd_conformance" expect "$2" cargo test --quiet --package fmpd-backend-tests --lib
}

case ${1:-} in
  helium)
    use_chip cortex-m55
    on_m55 "" "Helium, multiply then add"
    [ "$vector_floats" -gt 1000 ]
    RUSTC_BOOTSTRAP=fmpd on_m55 unstable-helium "Helium, fused multiply-add"
    [ "$vector_floats" -gt 1000 ]
    on_m55 reproducible "scalar, multiply then add"
    [ "$vector_floats" = 0 ]
    check_flags "-C target-feature=+mve.fp" yes
    check_flags "-C target-cpu=cortex-m55 -C target-feature=-fp64" yes
    check_flags "-C target-cpu=cortex-m55 -C target-feature=-fpregs" no
    ;;
  neon)
    build aarch64-unknown-none "" reproducible
    aarch64-linux-gnu-gcc -static -Wl,--gc-sections,-z,noexecstack "$built/libfmpd.a" -o "$built/tests"
    expect "NEON, multiply then add" qemu-aarch64 "$built/tests"
    ;;
  x86)
    # With `detect`, these lanes would take the loops.
    on_x86 +sse2 "SSE2, multiply then add"
    on_x86 +avx "AVX, multiply then add"
    on_x86 +fma "AVX, fused multiply-add"
    if grep -q avx512_vbmi2 /proc/cpuinfo; then
      on_x86 +avx512dq,+avx512vl,+avx512vbmi2 "AVX-512, fused multiply-add"
    else
      echo "skipped: AVX-512 by flags, which this processor lacks"
    fi
    ;;
  wasm)
    build wasm32-unknown-unknown "-C target-feature=+simd128"
    "$(rustc --print target-libdir)/../bin/rust-lld" -flavor wasm --no-entry --export=main --allow-undefined \
      -z stack-size=1048576 "$built/libfmpd.a" -o "$built/tests.wasm"
    expect "SIMD128, multiply then add" node tests/backends/wasm.js "$built/tests.wasm"
    ;;
  *) echo "usage: tests/backends/run.sh helium|neon|x86|wasm" >&2; exit 2 ;;
esac
