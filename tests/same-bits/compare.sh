#!/usr/bin/env bash
# Runs a command that is main.c for some target, and compares its hashes with those of every target that rounds alike.
# Usage: tests/same-bits/compare.sh [--fused] COMMAND...
set -euo pipefail
expected=hashes.txt
[ "$1" != --fused ] || { expected=fused.txt; shift; }
found=$("$@")
diff "$(dirname "$0")/$expected" - <<<"$found"
