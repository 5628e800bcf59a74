#!/usr/bin/env bash
# Links C sources with this folder's start-up code, and runs them on an emulated Cortex-M.
# Usage: examples/c-firmware/run.sh LIBRARY_DIR [FILE or GCC_OPTION...]    or    run.sh LINKED_PROGRAM
# LIBRARY_DIR is from `cargo xtask c-library --chip cortex-m4f`. The default source is main.c.
#
# For another chip, set CHIP to its build in docs/firmware.md, or else CHIP_FLAGS and BOARD. IMAGE keeps the
# linked program at that path, and QEMU_OPTIONS replaces the option that makes timers repeatable.
set -euo pipefail
here=$(dirname "$0")
library=${1:?usage: run.sh LIBRARY_DIR [FILE...]}
shift
[ $# -gt 0 ] || set -- "$here/main.c"
for tool in arm-none-eabi-gcc qemu-system-arm; do
  command -v $tool >/dev/null ||
    { echo "error: $tool is missing; install gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm" >&2; exit 1; }
done
[ ! -f "$library" ] || IMAGE=$library
image=${IMAGE:-$(mktemp)}
[ -n "${IMAGE:-}" ] || trap 'rm -f "$image"' EXIT

. "$here/../../capi/chips.sh"
flags=${CHIP_FLAGS:-} board=${BOARD:-}
use_chip "${CHIP:-cortex-m4f}"
flags=${flags:-$CHIP_FLAGS} board=${board:-$BOARD} vectors=0 flash=0 ram=0x20000000 sizes=
case $board in
  mps2-an505) vectors=0x10000000 flash=0x10000000 ram=0x38000000 ;;
  # The memory at 0 is too small for the tests.
  mps3-an547) flash=0x1000000 ;;
  # The tests link every function, which needs more memory than the real board has.
  microbit) sizes="-global nrf51-soc.flash-size=2097152 -global nrf51-soc.sram-size=524288" ;;
esac

[ -f "$library" ] || arm-none-eabi-gcc -O2 -Wall -Wextra -Werror -mthumb $flags \
  --specs=rdimon.specs -Wl,--fatal-warnings,--defsym=vector_start=$vectors,--defsym=flash_start=$flash,--defsym=ram_start=$ram,-T,"$here/link.ld" \
  -I "$library" "$here/start.c" "$@" "$library/libfmpd.a" -lm -o "$image"
timeout 300 qemu-system-arm -M "$board" $sizes -display none -monitor none -serial none -nic none \
  -semihosting-config enable=on,target=native ${QEMU_OPTIONS:--icount shift=7} -kernel "$image" \
  2> >(grep -v 'has no peer' >&2)
