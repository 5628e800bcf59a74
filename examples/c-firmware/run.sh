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
flags=${flags:-$CHIP_FLAGS} board=${board:-$BOARD}
IFS='|' read -r _ symbols sizes <<<"$(sed -n "/^$board |/p" "$here/boards.txt")"
addresses=$(for symbol in $symbols; do echo "-Wl,--defsym=$symbol"; done)

[ -f "$library" ] || arm-none-eabi-gcc -O2 -Wall -Wextra -Werror -mthumb $flags \
  --specs=rdimon.specs $addresses -Wl,--fatal-warnings,-T,"$here/link.ld" \
  -I "$library" "$here/start.c" "$@" "$library/libfmpd.a" -lm -o "$image"
timeout 300 qemu-system-arm -M "$board" $sizes -display none -monitor none -serial none -nic none \
  -semihosting-config enable=on,target=native ${QEMU_OPTIONS:--icount shift=7} -kernel "$image" \
  2> >(grep -v 'has no peer' >&2)
