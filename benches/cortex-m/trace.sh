# What measure.sh, helium.sh and integer.sh share. They set $flash (the address of the code), $with_flash (the ways whose
# size is published) and $work, a folder. With $BUNDLE, they take the C library from there and do not build it.
. capi/chips.sh
here=benches/cortex-m
build=${CARGO_TARGET_DIR:-target}

# Turns to the chip $1, and puts its library in $work.
start_on() {
  use_chip "$1"
  mkdir -p "$work"
  if [ -n "${BUNDLE:-}" ]; then cp "$BUNDLE/$chip"/* "$work"; else capi/build.sh --chip "$chip" --out "$work" >&2; fi
}

gcc() { arm-none-eabi-gcc -O2 -mthumb $CHIP_FLAGS -I "$work" "$@"; }
compile() { gcc -ffunction-sections -fdata-sections -r -nostdlib -o "$work/$1.o" "${@:2}"; }

# Runs the jobs in the object or archive $2, and leaves the files that the report reads under the name $1.
measure() {
  local way=$work/$1 jobs=$2 symbols symbol
  symbols=$(arm-none-eabi-nm "$jobs" 2>/dev/null | awk '$2 == "T" && $3 ~ /^(job_|make_.*table$)/ { print $3 }')
  # The measuring program itself lies outside the traced addresses.
  IMAGE=$way.elf QEMU_OPTIONS="-singlestep -d exec,nochain -dfilter $flash+0x100000 -D $way.trace" \
    examples/c-firmware/run.sh "$work" "$work/measure.o" "$jobs" $(printf -- '-u %s ' $symbols) \
    -Wl,--gc-sections,-z,noexecstack,--section-start=.untraced=$(printf %#x $((flash + 0x100000))) >"$way.runs"
  arm-none-eabi-objdump -d "$way.elf" >"$way.code"
  [[ " $with_flash " == *" $1 "* ]] || { : >"$way.flash"; return; }
  # Flash is the size of an image that has only one job and what it calls, with memcpy but without data.
  for symbol in $(grep ^job_ <<<"$symbols"); do
    gcc -nostartfiles -Wl,--gc-sections,-z,noexecstack,--entry="$symbol",-u,"$symbol" "$jobs" "$work/libfmpd.a" -o "$way.one"
    echo "$(sed -E 's/job_(.*)_/\1 /' <<<"$symbol") $(arm-none-eabi-size -A "$way.one" | awk '/^[.](text|rodata|ARM.exidx) / { sum += $2 } END { print sum }')"
  done >"$way.flash"
}

# The array forms, with cargo's further arguments.
measure_rust() {
  capi/cargo-for.sh $target rustc --package fmpd-arrays --profile "$2" --crate-type staticlib "${@:3}"
  measure "$1" "$build/$target/$2/libfmpd_arrays.a"
}

# Measures the ways in $1, with the library in $work.
measure_c() {
  # It gets a copy of the software arithmetic that it checks with, so that this is not traced either.
  gcc -Wall -Wextra -Werror -Wno-unused-function -std=c2x -fno-reorder-functions -r $here/measure.c -lgcc -o "$work/measure.o"
  arm-none-eabi-objcopy --keep-global-symbol=main --rename-section .text=.untraced "$work/measure.o"
  for way in $1; do
    case $way in
      hand) compile hand -ffp-contract=off $here/by_hand{,_lookups}.c ;;
      fused) compile fused $here/by_hand{,_lookups}.c ;;
      integer) compile integer $here/by_hand_integer.c ;;
      *) compile $way $here/$way.c ;;
    esac
    measure $way "$work/$way.o"
  done
}

report() {
  echo "Compilers: $(capi/cargo-for.sh $target version | cut -d' ' -f1,2), gcc $(gcc -dumpversion)"
  cargo run --quiet --package fmpd-report -- "$work" "$@"
}
