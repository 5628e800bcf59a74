//! Numbers and vectors: the only code that knows `wide` or an instruction set.
//!
//! A scalar is a vector of width one, so every kernel is written once, over [`Lanes`].
#![allow(unsafe_code)]

mod backend;
mod complex;
pub mod constant;
#[cfg(test)]
pub mod counting;
mod lane_type;
mod magnitudes;
mod number;
mod optimiser;
mod packed;
mod scalar;
mod vector;

// `--cfg fmpd_scalar` lets a desktop test and fuzz the code that a microcontroller runs.
cfg_select! {
    all(
        not(fmpd_scalar),
        any(
            target_feature = "sse2",
            all(target_arch = "aarch64", target_feature = "neon"),
            all(target_arch = "wasm32", target_feature = "simd128"),
        ),
    ) => {
        mod portable;
        use portable as native;
    }
    _ => {
        use scalar::native;
    }
}

cfg_select! {
    all(
        feature = "detect",
        not(fmpd_scalar),
        target_arch = "x86_64",
        target_feature = "sse2",
        any(unix, windows),
        not(all(target_feature = "avx2", target_feature = "fma")),
    ) => {
        pub mod detected;
    }
    _ => {
        #[path = "undetected.rs"]
        pub mod detected;
    }
}

pub use backend::{Backend, InstructionSet, Rounding, backend};
pub use complex::Interleaved;
pub(crate) use detected::with_lanes;
pub use lane_type::{LaneType, native};
pub use magnitudes::Magnitudes;
pub use number::{Number, Real, Scalar};
pub use optimiser::{prevent_reordering, prevent_unrolling, rolled_loop};
pub use packed::{Packed, ROW_LEN, ROW_VARIABLES, Row};
pub use vector::{Lanes, Vector};

/// Whether the target has 32 registers for floats, where x86-64 has 16.
pub const MANY_REGISTERS: bool =
    cfg!(any(fmpd_scalar, not(any(target_arch = "x86", target_arch = "x86_64"))));
/// Whether the target has a vector unit. Those without one are short of flash, too.
pub const VECTOR_UNIT: bool = <native::F32 as Packed>::WIDTH > 1;
