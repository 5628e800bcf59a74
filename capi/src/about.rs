//! The version and the back end, as C strings.

use core::ffi::c_char;

use fmpd::{InstructionSet, Rounding};

/// The version of the library, such as "0.2.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn fmpd_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instruction set and the rounding in use, such as "AVX2, fused multiply-add". The string is
/// static.
#[unsafe(no_mangle)]
pub extern "C" fn fmpd_backend() -> *const c_char {
    let backend = fmpd::backend();
    macro_rules! text {
        ($set:literal) => {
            match backend.rounding {
                Rounding::Fused => concat!($set, ", fused multiply-add\0"),
                Rounding::Twice => concat!($set, ", multiply then add\0"),
            }
        };
    }
    let text: &str = match backend.instruction_set {
        InstructionSet::Scalar => text!("scalar"),
        InstructionSet::Sse2 => text!("SSE2"),
        InstructionSet::Avx => text!("AVX"),
        InstructionSet::Avx2 => text!("AVX2"),
        InstructionSet::Neon => text!("NEON"),
        InstructionSet::Simd128 => text!("SIMD128"),
        InstructionSet::Helium => text!("Helium"),
        InstructionSet::Avx512 => text!("AVX-512"),
        _ => text!("unknown"),
    };
    text.as_ptr().cast()
}
