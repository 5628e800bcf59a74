//! Numbers and vectors: the only code that knows `wide` or an instruction set.
//!
//! A scalar is a vector of width one, so every kernel is written once, over [`Lanes`].
#![allow(unsafe_code)]

#[cfg(all(test, fmpd_simd, target_arch = "x86_64", not(feature = "reproducible")))]
pub mod array;
mod backend;
mod complex;
#[cfg(any(test, fmpd_conformance))]
pub mod conformance;
pub mod constant;
#[cfg(test)]
pub mod counting;
mod integer;
mod lane_type;
mod number;
mod optimiser;
mod packed;
mod scalar;
mod vector;

// generator/target.rs sets these.
cfg_select! {
    fmpd_simd => {
        mod portable;
        use portable as native;
    }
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
        fmpd_simd,
        target_arch = "x86_64",
        any(target_feature = "avx512vbmi2", all(feature = "detect", any(unix, windows))),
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
pub(crate) use detected::{with_avx512, with_lanes};
pub use integer::{Integer, Integers, widened};
#[cfg(any(test, fmpd_conformance, fmpd_helium_simd))]
pub use lane_type::single;
pub(crate) use lane_type::with_lanes_for;
pub use lane_type::{LaneType, native};
pub use number::{Float, Number, Real, Scalar};
pub(crate) use optimiser::repeat;
pub use optimiser::{
    hidden, keep_reproducible, keep_rolled, keep_scalar, keep_whole, left_to_optimiser,
    through_memory,
};
pub(crate) use packed::run_in;
pub use packed::{Packed, ROW_LEN, ROW_VARIABLES, Row, is_compact};
pub use scalar::Single;
pub use vector::{Lanes, Vector};

/// Whether `f32` runs in Helium. Each of its lanes is a scalar register too.
pub const HELIUM: bool = matches!(native::INSTRUCTION_SET, InstructionSet::Helium);
/// Whether the target is short of flash: it has no vector unit, or only Helium.
pub const MICROCONTROLLER: bool = <native::F64 as Packed>::WIDTH == 1;
