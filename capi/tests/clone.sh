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

# Its builder takes the dependencies of the checkout's, and each `core` that is built from source.
xtask/run.sh chips >/dev/null
mkdir -p "$cargo/debug" target/xtask/debug/sysroot
cp -a target/xtask/debug/{.fingerprint,build,deps} "$cargo/debug"
ln -sfn "$PWD/target/xtask/debug/sysroot" "$cargo/debug/sysroot"
