#!/usr/bin/env bash
# Rewrites include/fmpd.h from the Rust source. With --check, fails if that would change it.
set -euo pipefail
cd "$(dirname "$0")"
command -v cbindgen >/dev/null || { echo "error: cbindgen is missing; run \`cargo install cbindgen\`, or install Debian's cbindgen-web" >&2; exit 1; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A name in an `export!` agrees with the type and the size that follow it.
grep -ohE 'fmpd_[a-z0-9_]+_[fiu][0-9]+<[^>]+>' src/*.rs | awk -F'<|, |>' '
  !index($1, "_" $2) || (match($1, /_n[0-9]_/) && substr($1, RSTART + 2, 1) != (NF > 4 ? $4 : $3)) || (NF > 4 && $3 != 2 ^ $4) {
    print "error: a mismatch in " $0; failed = 1 }
  END { exit failed }'

# Macros write the _f32 and _f64 forms, so cbindgen needs the expanded source.
RUSTC_BOOTSTRAP=fmpd_capi cargo rustc --quiet --profile check -- -Zunpretty=expanded >"$scratch/expanded.rs"
cbindgen --quiet --config cbindgen.toml "$scratch/expanded.rs" --output "$scratch/fmpd.h"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' ../Cargo.toml)
IFS=. read -r major minor patch <<<"$version"
sed -i "s/@VERSION@/$version/; s/@MAJOR@/$major/; s/@MINOR@/$minor/; s/@PATCH@/$patch/" "$scratch/fmpd.h"
# These parts need the types to be declared.
{
  sed '/^#ifdef __cplusplus$/,$d' "$scratch/fmpd.h"
  cat column.h layout.h
  sed -n '/^#ifdef __cplusplus$/,$p' "$scratch/fmpd.h"
} >"$scratch/whole.h"
mv "$scratch/whole.h" "$scratch/fmpd.h"
for name in $(sed -n 's/^typedef struct \(fmpd_[a-z0-9_]*\) {/\1/p' "$scratch/fmpd.h"); do
  grep -q "($name," layout.h || { echo "error: capi/layout.h lacks $name" >&2; exit 1; }
done
# An editor shows the comment that ends just above a function.
awk '/^[a-z].* [*]?fmpd_[a-z0-9_]+[(]/ && !/^(typedef|template|char fmpd_no)/ && last != " */" { print "error: no comment on " $0; failed = 1 }
  { last = $0 } END { exit failed }' "$scratch/fmpd.h"
if [ "${1:-}" = --check ]; then
  diff -u include/fmpd.h "$scratch/fmpd.h" || { echo "error: fmpd.h is stale; run capi/header.sh" >&2; exit 1; }
else
  cp "$scratch/fmpd.h" include/fmpd.h
fi
