//! Numbers and vectors: the only code that knows `wide` or an instruction set.
//!
//! A scalar is a vector of width one, so every kernel is written once, over [`Lanes`].
#![allow(unsafe_code)]

mod backend;
mod complex;
#[cfg(any(test, fmpd_conformance))]
pub mod conformance;
pub mod constant;
mod corners;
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
    // Helium flushes subnormals, so it cannot give the bits of other targets.
    all(fmpd_helium, not(fmpd_scalar), not(feature = "reproducible")) => {
        mod helium;
        use helium as native;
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
pub use corners::{AtCorners, BETWEEN_ROWS, FIRST_SILOS};
pub(crate) use detected::{with_lanes, with_widest_lanes};
pub(crate) use lane_type::with_lanes_for;
pub use lane_type::{LaneType, native, single};
pub use magnitudes::Magnitudes;
pub use number::{Number, Real, Scalar};
pub use optimiser::{
    hide_count, keep_reproducible, keep_rolled, keep_scalar, left_to_optimiser,
    prevent_interleaving, prevent_reordering, prevent_unrolling, rolled_loop,
};
pub use packed::{Packed, ROW_LEN, ROW_VARIABLES, Row};
pub use scalar::Single;
pub use vector::{Lanes, Vector};

/// Whether `f32` runs in Helium. Each of its lanes is a scalar register too.
pub const HELIUM: bool = matches!(native::INSTRUCTION_SET, InstructionSet::Helium);
/// Whether the target has 32 registers for its lanes, where x86-64 has 16 and Helium 8.
pub const MANY_REGISTERS: bool =
    !HELIUM && cfg!(any(fmpd_scalar, not(any(target_arch = "x86", target_arch = "x86_64"))));
/// Whether the target is short of flash: it has no vector unit, or only Helium.
pub const MICROCONTROLLER: bool = <native::F64 as Packed>::WIDTH == 1;
