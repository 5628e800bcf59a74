//! The vectors of `wide`, which picks its instructions at compile time.

use super::{InstructionSet, Packed, Vector, detected};

cfg_select! {
    target_feature = "avx" => {
        pub use wide::{f32x8 as F32, f64x4 as F64};
    }
    _ => {
        pub use wide::{f32x4 as F32, f64x2 as F64};
    }
}

pub const INSTRUCTION_SET: InstructionSet = cfg_select! {
    target_feature = "avx2" => InstructionSet::Avx2,
    target_feature = "avx" => InstructionSet::Avx,
    target_feature = "sse2" => InstructionSet::Sse2,
    target_arch = "aarch64" => InstructionSet::Neon,
    _ => InstructionSet::Simd128,
};

pub const FUSED: bool = cfg!(any(target_feature = "fma", target_arch = "aarch64"));

macro_rules! vector {
    ($vector:ty, $real:ty, $arrangement:literal) => {
        // SAFETY: `wide` guarantees the layout of an array, and allows any bits.
        unsafe impl Packed for $vector {
            type Elem = $real;
            const IS_FALLBACK: bool = detected::HAS_FALLBACK;

            // Bare-metal AArch64 forbids unaligned access, and the compiler then moves vectors
            // through integer registers. LD1 and ST1 need only the alignment of one element.
            #[cfg(all(target_arch = "aarch64", target_os = "none", target_endian = "little"))]
            #[inline(always)]
            unsafe fn read(source: *const $real) -> Self {
                let register: core::arch::aarch64::uint8x16_t;
                // SAFETY: it reads the 16 bytes that the caller vouches for, and any bits will do.
                unsafe {
                    core::arch::asm!(
                        concat!("ld1 {{{0:v}.", $arrangement, "}}, [{1}]"),
                        lateout(vreg) register,
                        in(reg) source,
                        options(pure, readonly, nostack, preserves_flags),
                    );
                    core::mem::transmute(register)
                }
            }

            #[cfg(all(target_arch = "aarch64", target_os = "none", target_endian = "little"))]
            #[inline(always)]
            unsafe fn write(self, target: *mut $real) {
                // SAFETY: it writes the 16 bytes that the caller vouches for.
                unsafe {
                    core::arch::asm!(
                        concat!("st1 {{{0:v}.", $arrangement, "}}, [{1}]"),
                        in(vreg) core::mem::transmute::<Self, core::arch::aarch64::uint8x16_t>(self),
                        in(reg) target,
                        options(nostack, preserves_flags),
                    );
                }
            }
        }

        impl Vector for $vector {
            type Paired = Self;
            type Narrow = Self;

            #[inline(always)]
            fn native_mul_add(self, factor: Self, addend: Self) -> Self {
                if FUSED {
                    <$vector>::mul_add(self, factor, addend)
                } else {
                    self * factor + addend
                }
            }

            #[inline(always)]
            fn smaller(self, other: Self) -> Self {
                self.fast_min(other)
            }

            /// With the flags for AVX-512, the compiler would test the lanes one by one.
            #[inline(always)]
            fn below_zero(self) -> usize {
                (!self.simd_ge(Self::ZERO)).to_bitmask() as usize
            }
        }
    };
}

vector!(F32, f32, "4s");
vector!(F64, f64, "2d");
