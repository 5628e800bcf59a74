#!/usr/bin/env bash
# Runs a command that is main.c for some target, and compares its hashes with every other target's.
# Usage: tests/same-bits/compare.sh COMMAND...
set -euo pipefail
found=$("$@")
diff "$(dirname "$0")/hashes.txt" - <<<"$found"
