#!/usr/bin/env bash
# Puts faults into the code, one at a time, and lists those that no test notices. It needs cargo-mutants and
# cargo-nextest. Usage: tests/mutants.sh guards|SEED [OPTION...]    The options are for cargo-mutants.
# `guards` takes the code that keeps an `unsafe` block in bounds. A seed takes a sample of the rest.
set -euo pipefail
cd "$(dirname "$0")/.."
choice=${1:?usage: tests/mutants.sh guards|SEED [OPTION...]}
shift
guards='^src/(memory/|size|lanes/packed|table/(cell/corners|locate/(search|indices|even)|solve/section|unchecked|integer/position))|^src/table/.* (in )?(Table.*::(checked|cell_at)|Axis.*::position_of|cells|look_up)( |$)'
guards+='|^capi/src/(buffers|handle)|^capi/.* (grid_len|check[a-z_]*|init|count_powers|product)( |$)'
export CARGO_INCREMENTAL=1

# cargo-mutants passes over an `unsafe fn`, so it works on a copy that has none.
results=$PWD/target/mutants
mkdir -p "$results/copy"
git ls-files -z | tar -c --null -T - | tar -xmC "$results/copy"
cd "$results/copy"
find src capi/src -name '*.rs' -exec sed -i 's/unsafe fn /fn /' {} +

all=$(cargo mutants --list -p fmpd -p fmpd-capi -p fmpd-netlist --exclude 'src/lanes/{conformance,counting}.rs')
if [ "$choice" = guards ]; then
  chosen=$(grep -E "$guards" <<<"$all")
else
  chosen=$(grep -vE "$guards" <<<"$all" | while read -r name; do echo "$(md5sum <<<"$choice $name") $name"; done |
    sort | sed -n '1,120s/^[^ ]*  - //p')
fi

# Takes a name, a pattern of paths, a package and its tests.
run() {
  local names
  mapfile -t names < <(grep -E "^($2)" <<<"$chosen" | sed 's/[][(){}.*+?|^$\\]/\\&/g; s/.*/--re=^&$/')
  [ ${#names[@]} -gt 0 ] || return 0
  # The pattern of files is needed too, since --re lets through every deletion of a field.
  cargo mutants $(grep -E "^($2)" <<<"$chosen" | sed 's/:.*//; s/^/--file=/' | sort -u) \
    --test-tool nextest --in-place --timeout 90 --output "$results/$choice-$1" --package "$3" "${names[@]}" \
    $(printf -- '--cargo-arg=%s ' "${@:4}") ${options[@]+"${options[@]}"} || missed=1
}
options=("$@")
rm -rf "$results/$choice"-*
# The unit tests build far sooner than the suite, which then takes only what they miss. One kind of lanes builds
# sooner than three.
run crate 'src/(lanes|memory|kernels)' fmpd --no-default-features --features=parallel --lib
missed=0 options+=(--iterate)
run crate src fmpd --no-default-features --features=parallel --lib --test=suite --package=fmpd-tests
run capi capi fmpd-capi --no-default-features --tests
run netlist netlist fmpd-netlist --tests
exit $missed
