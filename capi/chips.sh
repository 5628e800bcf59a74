# For scripts to source, so that they follow chips.txt.
chip_list=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/chips.txt

# The names of the chips in the bundle.
chips() { awk -F' [|] ' '!/^#/ && $7 != "-" { print $1 }' "$chip_list"; }

# Sets $chip, $target, $cpu, $CHIP_FLAGS and $BOARD from the row named $1. examples/c-firmware/run.sh reads the last two.
use_chip() {
  IFS='|' read -r chip _ target cpu _ CHIP_FLAGS BOARD < <(sed -n "/^$1 /s/ | /|/gp" "$chip_list") ||
    { echo "error: there is no chip $1; there are" $(chips) >&2; return 1; }
  export CHIP_FLAGS BOARD
}

# Prints the C flags of the chip $1.
flags_of() { (use_chip "$1" && echo "$CHIP_FLAGS"); }
