//! Vectors of plain numbers, for targets with no vector type.

use core::ops::{Add, Div, Mul, Sub};

use super::{Packed, Real, Vector, keep_reproducible};

/// The choice of lanes when there is no vector unit.
#[allow(dead_code, reason = "other targets use `portable`")]
pub mod native {
    use crate::lanes::InstructionSet;

    pub type F32 = super::Single<f32>;
    pub type F64 = super::Single<f64>;
    pub const INSTRUCTION_SET: InstructionSet = InstructionSet::Scalar;
    pub const FUSED: bool = false;
}

/// One number.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Single<T>(pub T);

/// Two real numbers, such as the parts of a complex one.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pair<T>(T, T);

// SAFETY: a transparent wrapper of one element.
unsafe impl<T: Copy> Packed for Single<T> {
    type Elem = T;

    #[inline(always)]
    fn splat(element: T) -> Self {
        Self(element)
    }

    // A copy of its bytes would go through an integer register.
    #[inline(always)]
    unsafe fn read(source: *const T) -> Self {
        // SAFETY: the caller vouches for it.
        Self(unsafe { *source })
    }

    // In a debug build, each copy would be checked for overlap.
    #[inline(always)]
    unsafe fn write(self, target: *mut T) {
        // SAFETY: the caller vouches for it.
        unsafe { *target = self.0 }
    }
}

// SAFETY: the fields have the layout of an array.
unsafe impl<T: Copy> Packed for Pair<T> {
    type Elem = T;

    #[inline(always)]
    fn splat(element: T) -> Self {
        Self(element, element)
    }
}

macro_rules! lanes {
    ($vector:ident [$($lane:tt)*]) => {
        impl<T: Real> Vector for $vector<T> {
            type Paired = Pair<T>;
            type Narrow = Self;

            #[cfg(fmpd_helium_simd)]
            #[inline(always)]
            fn native_mul_add(self, factor: Self, addend: Self) -> Self {
                Self($(self.$lane.hardware_fma(factor.$lane, addend.$lane)),*)
            }
        }

        lanes!(@ $vector [$($lane)*], Add add);
        lanes!(@ $vector [$($lane)*], Sub sub);
        lanes!(@ $vector [$($lane)*], Mul mul);
        lanes!(@ $vector [$($lane)*], Div div);
    };
    (@ $vector:ident [$($lane:tt)*], $operator:ident $method:ident) => {
        impl<T: Real> $operator for $vector<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self($(keep_reproducible(self.$lane.$method(other.$lane))),*)
            }
        }
    };
}

lanes!(Single[0]);
lanes!(Pair [0 1]);
