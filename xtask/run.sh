#!/usr/bin/env bash
# `cargo xtask` from any folder. RUSTFLAGS and RUSTC_BOOTSTRAP reach what it builds, and not the builder itself.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
command -v cargo >/dev/null || { echo "error: cargo is missing; install Rust from https://rustup.rs" >&2; exit 1; }
(cd "$root" && unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS RUSTC_BOOTSTRAP && CARGO_TARGET_DIR=target/xtask cargo xtask --help >/dev/null)
CARGO_MANIFEST_DIR=$root/xtask exec "$root/target/xtask/$(rustc --print host-tuple)/debug/xtask" "$@"
