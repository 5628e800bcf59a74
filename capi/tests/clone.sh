#!/usr/bin/env bash
# Clones the checkout, with its uncommitted changes, as Windows would: with CRLF, into a path with a space.
# Usage: capi/tests/clone.sh DIR    The clone is in "DIR/My Projects/fmpd", and its cargo folder is beside it.
set -euo pipefail
work=$(mkdir -p "$1" && cd "$1" && pwd)
cd "$(dirname "$0")/../.."
clone="$work/My Projects/fmpd" cargo="$work/My Projects/cargo"

rm -rf "$work/origin" "$clone"
git init --quiet --bare "$work/origin"
git --git-dir="$work/origin" --work-tree=. add --all
git --git-dir="$work/origin" --work-tree=. -c user.name=test -c user.email=test@invalid commit --quiet -m checkout
git clone --quiet -c core.autocrlf=true "$work/origin" "$clone"

# The user's own Rust firmware is in the folder above, and its settings must change nothing.
mkdir -p "$work/My Projects/.cargo"
cat >"$work/My Projects/.cargo/config.toml" <<'TOML'
build = { target = "thumbv7em-none-eabihf", rustflags = ["-Clink-arg=-Tlink.x", "-Ctarget-cpu=cortex-m7"] }
[profile.release]
opt-level = "z"
overflow-checks = true
package."*" = { opt-level = 0, debug-assertions = true }
package.fmpd = { opt-level = "s", overflow-checks = true, codegen-units = 9 }
TOML

# Its builder takes the dependencies of the checkout's, and each `core` that is built from source.
xtask/run.sh chips >/dev/null
builder=$(rustc --print host-tuple)/debug
mkdir -p "$cargo" "target/xtask/$builder/sysroot"
tar -cC target/xtask --exclude=sysroot . | tar -xC "$cargo"
ln -sfn "$PWD/target/xtask/$builder/sysroot" "$cargo/$builder/sysroot"
