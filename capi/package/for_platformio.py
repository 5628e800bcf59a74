# PlatformIO runs this in the bundle's folder. It links the build for the chip that the project is compiled for.
import os
import re

Import("env")

folder: str = os.getcwd()
words: str = env.subst("$CCFLAGS $CFLAGS").replace("-target ", "--target=")
# Only the flags that choose a machine, as in fmpd.mk.
flags: str = " ".join(re.findall(r'(?<!\S)(?:-m(?!llvm)|--target=|--config=|@)(?:"[^"]*"|\S)+', words))
probe: str = f'{env.subst("$CC")} {flags} -E -P -x c probe.h'
found = re.search(r"fmpd_build_(\w+)_END", env.backtick(probe))
if not found:
    env.Exit(f"fmpd has no listed build for `{probe}`.")
chip: str = found[1].replace("_", "-")
if not os.path.isdir(chip):
    env.Exit(f"This bundle of fmpd has no {chip}. Add it by `cargo xtask c-library --chip {chip}`.")
env.Append(LIBPATH=[os.path.join(folder, chip)], LIBS=["fmpd"])
