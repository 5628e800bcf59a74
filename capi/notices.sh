#!/usr/bin/env bash
# A step of build.sh: prints the licences of the code in libfmpd.a.
# Usage: capi/notices.sh CARGO_MESSAGES, where that is the JSON output of the build.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

cat <<'TEXT'
libfmpd.a holds code from fmpd, from the crates below, and from Rust's core and compiler-builtins.
Those two are copyright The Rust Project Contributors. core is under the MIT licence or Apache-2.0,
and compiler-builtins under the MIT licence and Apache-2.0 with the LLVM exception.
TEXT

print_licences() {
  local file
  for file in "$2"/LICENSE*; do
    [ -f "$file" ] || { echo "error: $1 has no licence file" >&2; exit 1; }
    printf '\n===== %s: %s =====\n\n' "$1" "${file##*/}"
    cat "$file"
  done
}

print_licences fmpd "$root"
# The libraries that were built for the target, less the project's own and Rust's.
grep '"reason":"compiler-artifact"' "$1" | grep -v '"package_id":"path+' | grep -E '"filenames":\["[^"]*/[^/"]*-[^/"]*-[^/"]*/firmware/deps/' |
  sed 's/.*"manifest_path":"\([^"]*\)\/Cargo.toml".*/\1/' | sort -u | while read -r crate; do
  print_licences "${crate##*/}" "$crate"
done
