#!/usr/bin/env bash
# Uses a library built for this machine as C programs would. Usage: host.sh LIBRARY_DIR
set -euo pipefail
library=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
strict=(-Wall -Wextra -pedantic -Werror -Wl,--fatal-warnings)

. "$here/refused.sh"
"$here/check-archive.sh" "$library"

read -ra flags <<<"$(PKG_CONFIG_PATH=$library pkg-config --cflags --libs fmpd)"
cc -std=c99 "${strict[@]}" "$here/host.c" "${flags[@]}" -lm -o as-c
./as-c
c++ -std=c++11 "${strict[@]}" -x c++ "$here/host.c" -x none "${flags[@]}" -o as-c++
./as-c++
cc -std=c99 -g "${strict[@]}" "$here/memory.c" "${flags[@]}" -o memory
valgrind --quiet --error-exitcode=1 --partial-loads-ok=no ./memory

# The C code of the manual: a whole program, or else the statements of one.
for page in firmware control integers; do
  sed -n '/^```c$/,/^```$/{/^```/!p}' "$here/../../docs/$page.md" >manual.c
  grep -q fmpd_ manual.c
  grep -q 'int main' manual.c || sed -i -e '1i#include <assert.h>\n#include "fmpd.h"\nint main(void) {' -e '$a}' manual.c
  cc -std=c11 "${strict[@]}" manual.c "${flags[@]}" -o manual
  ./manual
done

sed -n '/^```cpp$/,/^```$/{/^```/!p}' "$here/../../docs/control.md" |
  sed -e '1i#include <array>\n#include <cassert>\n#include "fmpd.h"\nint main() {' -e '$a}' >manual.cpp
c++ -std=c++11 "${strict[@]}" manual.cpp "${flags[@]}" -o manual
./manual

# Takes the declaration of a parameter, and a compiler.
axis_of() {
  echo "size_t count($1) { const fmpd_axis_f32 axis = FMPD_AXIS(${knots:-knots}, FMPD_CLAMP, FMPD_CLAMP); return axis.count; }" |
    "${@:2}" -Wall -Wextra -pedantic -include "$library/fmpd.h" -fsyntax-only - 2>&1
}
for compiler in "gcc -std=c99 -x c" "clang -std=c99 -x c" "g++ -std=c++11 -x c++" "clang++ -std=c++11 -x c++"; do
  knots='*knots' axis_of 'const float (*knots)[3]' $compiler -Werror
  for pointer in 'const float knots[3]' 'const float *knots' 'float *const knots' 'const float *volatile knots'; do
    ! message=$(axis_of "$pointer" $compiler) && [[ $message == *must_be_an_array* ]] ||
      { echo "error: FMPD_AXIS should refuse $pointer with $compiler: $message" >&2; exit 1; }
  done
done

for compiler in "gcc -std=c11 -x c" "clang -std=c11 -x c" "g++ -std=c++11 -x c++" "clang++ -std=c++11 -x c++"; do
  $compiler "${strict[@]}" -Wconversion "$here/../../tests/lookups/c/curves.c" -x none "${flags[@]}" -o curves
  ./curves
  compiles() { echo "$1" | $compiler "${strict[@]:0:4}" -Wdouble-promotion -include "$library/fmpd.h" -fsyntax-only - 2>&1; }
  compiles 'double f(int n) { fmpd_even_axis_f64 a = FMPD_EVEN_AXIS(0.0, 0.1, n, FMPD_CLAMP, FMPD_CLAMP), b = FMPD_PERIODIC_AXIS(0.0, 0.1, n);
    fmpd_even_axis_i32 c = FMPD_INTEGER_EVEN_AXIS(0, 1, n, FMPD_CLAMP, FMPD_CLAMP), d = FMPD_INTEGER_PERIODIC_AXIS(0, 1, n);
    return a.step + b.step + c.step + d.step; }'
  column_of() { compiles "struct row { $1; } rows[2]; fmpd_column column = FMPD_COLUMN(rows, .x);"; }
  column_of 'short x'
  for field in 'int64_t x' 'long long x' 'long double x' 'bool x' 'float *x' 'float x[2]' 'int x : 8'; do
    ! column_of "$field" >/dev/null || { echo "error: FMPD_COLUMN should refuse $field with $compiler" >&2; exit 1; }
  done
  # Takes the words of the refusal, and the code.
  mistake() { refused "$1" compiles "#include <stdlib.h>
    $2"; }
  [[ $compiler == 'clang '* ]] && words='requires array type' || words=behind_a_pointer
  mistake "$words" 'float *rows[2]; fmpd_column column = FMPD_COLUMN(rows, [0]);'
  mistake must_be_an_array 'size_t f(float *x) { fmpd_column column = FMPD_COLUMN(x, ); return column.count; }'
  mistake one_length 'float x[2], y[3]; fmpd_curve curve = FMPD_CURVE(FMPD_COLUMN(x, ), FMPD_COLUMN(y, ), FMPD_CLAMP, FMPD_CLAMP);'
  mistake span_at_most_65536 'fmpd_even_axis_i32 axis = FMPD_INTEGER_EVEN_AXIS(0, 10000, 21, FMPD_CLAMP, FMPD_CLAMP);'
  mistake span_at_most_65536 'fmpd_even_axis_i32 axis = FMPD_INTEGER_PERIODIC_AXIS(0, 32768, 3);'
  mistake cannot_extend 'fmpd_even_axis_i32 axis = FMPD_INTEGER_EVEN_AXIS(0, 1, 2, FMPD_CLAMP, FMPD_EXTEND);'
  mistake cannot_extend 'uint8_t x[2]; fmpd_axis_u8 axis = FMPD_AXIS(x, FMPD_EXTEND, FMPD_CLAMP);'
  [[ $compiler == clang* ]] || mistake restrict 'float f(const float *r, float *x) { return fmpd_gradient_n1_f32(r, x, x); }'
done

for compiler in "g++ -std=c++20 -x c++" "clang++ -std=c++20 -x c++"; do
  column_in() { compiles "#include <array>
    #include <span>
    #include <vector>
    size_t f($1 &rows) { fmpd_column column = FMPD_COLUMN(rows, ${2:-}); return column.count; }"; }
  column_in 'std::array<std::array<float, 2>, 5>' [1]
  refused must_be_an_array column_in 'std::vector<float>'
  refused must_be_an_array column_in 'std::span<float>'
  refused must_be_an_array column_in 'std::span<float, 5>'
  refused behind_a_pointer column_in 'std::array<std::vector<float>, 5>' [1]
done

# The size of an enum does not matter, and packed structs are refused.
cc -fshort-enums "${strict[@]}" "$here/host.c" "${flags[@]}" -lm -o short-enums
./short-enums
for compiler in "gcc -std=c99 -x c" "clang -std=c11 -x c" "g++ -std=c++11 -x c++" "g++ -std=c++98 -Wno-pedantic -x c++"; do
  ${compiler%% *} "${strict[@]:0:4}" ${compiler#* } -fsyntax-only "$library/fmpd.h"
  for packing in -fpack-struct -fpack-struct=4; do
    ! message=$($compiler $packing -fsyntax-only "$library/fmpd.h" 2>&1) && [[ $message == *fmpd_axis_f32_must_not_be_packed* ]] ||
      { echo "error: the header should refuse $packing with $compiler: $message" >&2; exit 1; }
  done
done

configure() { cmake --fresh -S "$here" -B cmake -DCMAKE_PREFIX_PATH="$library" "$@"; }
passed_over() { refused 'considered but not accepted' configure "$@"; }
version=$(sed -n 's/^Version: //p' "$library/fmpd.pc")
passed_over -DWANTED=99
passed_over -DWANTED=0.1
passed_over -DWANTED=0.0.1...0.0.2
passed_over -DWANTED="0.0.1...<$version"
passed_over -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc
configure -DWANTED="0.0.1...$version" >/dev/null
configure -DWANTED=0.2 >/dev/null
cmake --build cmake >/dev/null
cmake/host
cmake/by_function

# A debugger can unwind through the library.
cat >fault.c <<'C'
#include "fmpd.h"
int main(void) {
  double x[12] = {0}, value;
  return fmpd_value_f64((const double *)4096, 4096, x, 12, &value);
}
C
cc fault.c "${flags[@]}" -o fault
! valgrind ./fault 2>backtrace && grep -q 'by .*: main ' backtrace || { cat backtrace; exit 1; }

cat >other.rs <<'RUST'
#[no_mangle]
pub extern "C" fn other(n: usize) -> usize {
    format!("{}", vec![1.5_f64.sin(); n][n - 1]).len()
}
RUST
cat >both.c <<'C'
#include "fmpd.h"
size_t other(size_t n);
int main(void) {
  const double r[2] = {1, 2}, x = 3;
  double value = 0;
  return fmpd_value_f64(r, 2, &x, 1, &value) != FMPD_OK || value != 7 || other(3) == 0;
}
C
rustc -O --crate-type staticlib other.rs
cc -I "$library" both.c "$library/libfmpd.a" libother.a -lm -o first
cc -I "$library" both.c libother.a "$library/libfmpd.a" -lm -o second
./first
./second
[ "$(nm second | grep -o ' T fmpd_.*' | grep -v ' fmpd_private_')" = " T fmpd_value_f64" ] || { echo "error: unused entry points were kept" >&2; exit 1; }
cc -shared -fPIC -I "$library" both.c "$library/libfmpd.a" -o shared.so
[ "$(nm -D shared.so | grep -o ' fmpd_.*')" = " fmpd_value_f64" ] || { echo "error: a shared library exports helpers" >&2; exit 1; }
