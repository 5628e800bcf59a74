#!/usr/bin/env bash
# `cargo xtask c-library` from any folder, where RUSTFLAGS reach the library and not the builder.
exec "$(dirname "$0")/../xtask/run.sh" c-library "$@"
