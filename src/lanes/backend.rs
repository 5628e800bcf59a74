//! Reports the instruction set and the rounding in use.

use core::fmt;

use super::{detected, native};

/// The instructions that the kernels run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum InstructionSet {
    /// No vector unit: the same kernels at width one.
    Scalar,
    /// x86, 128 bits.
    Sse2,
    /// x86, 256 bits.
    Avx,
    /// x86, 256 bits with integer shuffles.
    Avx2,
    /// AArch64, 128 bits.
    Neon,
    /// WebAssembly, 128 bits.
    Simd128,
    /// Cortex-M55 and its kin: 128 bits for `f32`, which flush subnormals to zero, and scalar `f64`.
    Helium,
    /// x86: 512 bits for large polynomials and for lists of points or frequencies, and AVX2 for the rest.
    Avx512,
}

/// How a butterfly, `a + x·b`, is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rounding {
    /// Once, by a fused multiply-add.
    Fused,
    /// After the multiplication and again after the addition.
    Twice,
}

/// What [`backend`] reports. It displays as, for example, `AVX2, fused multiply-add`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Backend {
    /// The instructions that the kernels run.
    pub instruction_set: InstructionSet,
    /// Two back ends with the same rounding give the same bits, except for subnormals in Helium.
    pub rounding: Rounding,
}

/// The instruction set and rounding of every call in this process.
///
/// ```
/// println!("{}", fmpd::backend());
/// ```
#[must_use]
#[inline]
pub fn backend() -> Backend {
    let (instruction_set, can_fuse) =
        detected::in_use().map_or((native::INSTRUCTION_SET, native::FUSED), |found| (found, true));
    let fused = can_fuse && !cfg!(feature = "reproducible");
    Backend { instruction_set, rounding: if fused { Rounding::Fused } else { Rounding::Twice } }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Scalar => "scalar",
            Self::Sse2 => "SSE2",
            Self::Avx => "AVX",
            Self::Avx2 => "AVX2",
            Self::Neon => "NEON",
            Self::Simd128 => "SIMD128",
            Self::Helium => "Helium",
            Self::Avx512 => "AVX-512",
        })
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Fused => "fused multiply-add",
            Self::Twice => "multiply then add",
        })
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.instruction_set, self.rounding)
    }
}
