//! The types that a frequency response takes and gives.

use num_complex::Complex;

use crate::lanes::{Number, Real};

/// Where to evaluate: a real ω in radians per second, which means s = jω, or a [`Complex`] s itself.
///
/// A z-domain filter takes z, or z⁻¹, in place of s. The trait is sealed.
pub trait Frequency<T>: Number {
    /// The point in the complex plane.
    fn to_s(self) -> Complex<T>;
}

impl<T: Real> Frequency<T> for T {
    fn to_s(self) -> Complex<T> {
        Complex::new(T::ZERO, self)
    }
}

impl<T: Real> Frequency<T> for Complex<T> {
    fn to_s(self) -> Self {
        self
    }
}

/// Magnitude and phase, or their derivatives by one variable.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Bode<T> {
    /// 20·log₁₀|H|.
    pub magnitude_db: T,
    /// In radians. The phase of H is from −π to π.
    pub phase: T,
}
