# Sets FMPD_CFLAGS and FMPD_LIBS, for the chip that $(CC) $(CPPFLAGS) $(CFLAGS) compiles for. It can be included anywhere, as it asks
# the compiler only when FMPD_LIBS is expanded. If the compiler or the chip's flags are in other variables, set FMPD_CC
# to those. Or set FMPD_CHIP to the name of a build.
fmpd_folder := $(dir $(lastword $(MAKEFILE_LIST)))
FMPD_CC ?= $(CC)

# Only the flags that choose a machine, since others may write files, or read some that are not there yet.
# A flag that is passed on to another tool is first joined to the one that passes it, so that both are left out.
fmpd_given = $(subst -target ,--target=,$(strip $(TARGET_ARCH) $(CPPFLAGS) $(CFLAGS)))
fmpd_joined = $(subst -Xassembler ,-X,$(subst -Xlinker ,-X,$(subst -Xclang ,-X,$(subst -mllvm ,-X,$(fmpd_given)))))
fmpd_flags = $(filter -m% --target=% --config=% @%,$(fmpd_joined))
fmpd_probe = $(FMPD_CC) $(fmpd_flags) -E -P -x c $(fmpd_folder)probe.h
fmpd_found = $(subst _,-,$(patsubst fmpd_build_%_END,%,$(filter fmpd_build_%_END,$(shell $(fmpd_probe)))))
fmpd_unknown = fmpd has no listed build for `$(fmpd_probe)`. Set FMPD_CC to the compiler and the chip's flags, or set FMPD_CHIP
fmpd_missing = This bundle of fmpd has no $1. Set FMPD_CC if that is not your chip, or add it by `cargo xtask c-library --chip $1`
fmpd_archive = $(or $(wildcard $(fmpd_folder)$1/libfmpd.a),$(error $(fmpd_missing)))

FMPD_CFLAGS = -I$(fmpd_folder)$(or $(FMPD_CHIP),include)
FMPD_LIBS = $(call fmpd_archive,$(or $(FMPD_CHIP),$(fmpd_found),$(error $(fmpd_unknown))))
