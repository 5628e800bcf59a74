#!/usr/bin/env bash
# Prints benches/counts/baseline.md: the instructions of every entry point, in the default build
# (which chooses AVX2 at run time) and at x86-64-v3.
set -euo pipefail
cd "$(dirname "$0")/../.."
command -v valgrind >/dev/null || { echo "error: install valgrind" >&2; exit 1; }
command -v iai-callgrind-runner >/dev/null ||
  { echo "error: run \`cargo install iai-callgrind-runner --version 0.16.1 --locked\`" >&2; exit 1; }

# With --target, the two builds share their procedural macros.
count() {
  RUSTFLAGS=$1 IAI_CALLGRIND_COLOR=never cargo bench --quiet --package fmpd-counts --target x86_64-unknown-linux-gnu |
    awk '
      $1 == "instructions::all::call" { split($2, parts, ":"); name = n = parts[1]; sub(/_[0-9]+$/, "", name); sub(/.*_/, "", n) }
      $1 == "Instructions:" { print name, n, $2 + 0 }'
}
default=$(count "")
v3=$(count "-C target-cpu=x86-64-v3")

echo "Compilers: $(rustc --version | cut -d' ' -f1,2)"
echo
echo "| Call | n | Default | x86-64-v3 |"
echo "|---|--:|--:|--:|"
paste <(echo "$default") <(echo "$v3") | awk '{ print "| " $1 " | " $2 " | " $3 " | " $6 " |" }'
