#!/usr/bin/env bash
# Uses a bundle from Make, from PlatformIO, and from the less usual CMake projects. Usage: capi/tests/bundle.sh BUNDLE_DIR
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
tests=$root/capi/tests example=$root/examples/c-firmware
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$1" "$work/bundle"
cd "$work"
. "$root/capi/chips.sh"
. "$tests/refused.sh"
use_chip cortex-m4f

cp "$tests/make/Makefile" "$tests/vendors/main.c" "$example"/{start.c,link.ld} .
make
"$example/run.sh" firmware.elf
for name in $(ls -d bundle/*/libfmpd.a | cut -d/ -f2); do
  [[ $name == rv32* ]] && gcc=riscv64-unknown-elf-gcc triple=riscv32 || gcc=arm-none-eabi-gcc triple=arm-none-eabi
  make libraries CHIP_FLAGS="$(flags_of $name)" FMPD_CC=$gcc | grep -x "bundle/$name/libfmpd.a"
  make libraries CHIP_FLAGS="-target $triple $(flags_of $name)" CC=clang | grep -x "bundle/$name/libfmpd.a"
done
refused 'fmpd has no listed build for `arm-none-eabi-gcc -mcpu=cortex-r5' make libraries CHIP_FLAGS=-mcpu=cortex-r5
refused 'This bundle of fmpd has no linux-x86-64' make libraries CHIP_FLAGS= CC=gcc
refused 'Take the build cortex-m4f' make -B FMPD_CHIP=cortex-m0
# The manual's lines, with Make's own rules.
ln -s bundle fmpd-bundle
sed -n '/^```make$/,/^```$/{/^```/!p}' "$root/docs/firmware.md" >manual.mk
CFLAGS=$CHIP_FLAGS make -B -f manual.mk main.o main CC=arm-none-eabi-gcc LDFLAGS="$CHIP_FLAGS --specs=nosys.specs"
CPPFLAGS=$CHIP_FLAGS CFLAGS="-Xassembler -mimplicit-it=always" \
  make -B -f manual.mk main.o main CC=arm-none-eabi-gcc LDFLAGS="$CHIP_FLAGS --specs=nosys.specs"

# PlatformIO would download SCons as a package of its own.
python=$root/target/platformio/bin/python
export PLATFORMIO_CORE_DIR=$work/core PLATFORMIO_SETTING_ENABLE_TELEMETRY=no PLATFORMIO_DISABLE_UPGRADE_CHECK=true
scons=core/packages/tool-scons
mkdir -p $scons
echo 'import SCons.Script; SCons.Script.main()' >$scons/scons.py
echo '{"name": "tool-scons", "version": "4.41101.0"}' >$scons/package.json
echo '{"type": "tool", "name": "tool-scons", "version": "4.41101.0", "spec": {"owner": "platformio", "name": "tool-scons"}}' >$scons/.piopm
cp -r "$tests/platformio" .
mkdir platformio/src
cp main.c start.c platformio/src
cp link.ld platformio
platformio() { (cd platformio && "$python" -m platformio run --verbose); }
for name in cortex-m0 cortex-m4f; do
  CHIP_FLAGS=$(flags_of $name) platformio >log 2>&1 && grep -q "fmpd/$name .*-lfmpd" log || { cat log; exit 1; }
  "$example/run.sh" platformio/.pio/build/firmware/firmware.elf
done
CHIP_FLAGS=-mcpu=cortex-r5 refused 'fmpd has no listed build' platformio

# Takes a project and its settings.
configure() { rm -rf build && cmake -S "$tests/$1" -B build -Dfmpd_DIR="$work/bundle" "${@:2}"; }
built() { configure "$@" && cmake --build build; }
gcc=(-DCMAKE_SYSTEM_NAME=Generic -DCMAKE_C_COMPILER=arm-none-eabi-gcc -DCMAKE_CXX_COMPILER=arm-none-eabi-g++ --no-warn-unused-cli)
built installed "${gcc[@]}" -DCMAKE_C_FLAGS="$CHIP_FLAGS"
cmake --install build --prefix maps
for flags in -DCMAKE_C_FLAGS="$CHIP_FLAGS" -DOPTIONS="${CHIP_FLAGS// /;}"; do
  built installed "${gcc[@]}" -Dmaps_DIR="$work/maps/lib" "$flags"
  "$example/run.sh" build/firmware.elf
done

built cxx "${gcc[@]}" -DCMAKE_CXX_FLAGS="$CHIP_FLAGS" | grep -c 'the build is cortex-m4f$' | grep -x 2
clang=(-DCMAKE_SYSTEM_NAME=Generic -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++)
built cxx "${clang[@]}" -G Ninja -DOPTIONS="-target;arm-none-eabi;-mcpu=cortex-m0" | grep 'for maps, the build is cortex-m0$'
built cxx "${clang[@]}" -DCMAKE_{C,CXX}_FLAGS="--target=arm-none-eabi $CHIP_FLAGS" -Dfmpd_DIR="$work/bundle/cortex-m4f"

# On Windows, clang takes the libraries of MSVC. An empty one shows its name.
mkdir bundle/windows-msvc
cp bundle/include/fmpd.h bundle/windows-msvc
touch bundle/windows-msvc/fmpd.lib
configure cxx "${clang[@]}" -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_{C,CXX}_COMPILER_TARGET=x86_64-pc-windows-msvc -DCMAKE_RC_COMPILER=true
cmake --build build --target fmpd-for/maps/fmpd.lib

refused 'not an ESP-IDF component' cmake -P bundle/CMakeLists.txt
refused 'not an ESP-IDF component' cmake -P "$root/CMakeLists.txt"
echo "Make, PlatformIO and CMake passed."
