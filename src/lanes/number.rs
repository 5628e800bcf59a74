//! The number types, and the vectors that hold each.

use core::fmt::Debug;

use num_complex::Complex;
use num_traits::float::FloatCore;

use super::{HELIUM, Interleaved, Lanes, Vector, detected, native};

/// `f32` or `f64`. The trait is sealed.
pub trait Real: Scalar<Real = Self> + FloatCore + Float<Self> {}

/// A [`Real`], or a [`Complex`] of one. The trait is sealed.
pub trait Scalar: Number + Debug + PartialEq + Send + Sync + 'static {
    /// The type of the real and imaginary parts.
    type Real: Real;

    /// The lanes that hold this type in the registers of `V`, for real variables.
    #[doc(hidden)]
    type Lanes<V: Vector<Elem = Self::Real>>: Lanes<Elem = Self, Variable = Self::Real>;

    #[doc(hidden)]
    fn to_complex(self) -> Complex<Self::Real>;

    /// Applies `change` to the real part, and to the imaginary part if there is one.
    #[doc(hidden)]
    fn map_parts(self, change: impl Fn(Self::Real) -> Self::Real) -> Self;
}

/// The private side of [`Scalar`].
pub trait Number: Copy {
    /// Positive zero.
    const ZERO: Self;
    /// Whether the type has an imaginary part.
    const COMPLEX: bool;
    /// Whether Helium may do its arithmetic, and so flush subnormals to zero.
    const IN_HELIUM: bool;
    /// Whether its arithmetic is library calls, beside which a loop costs little.
    const IN_SOFTWARE: bool;
}

/// The private side of [`Real`].
pub trait Float<T: Real>: Sized {
    /// The vector chosen at compile time.
    type Native: Vector<Elem = T>;
    /// The vector that may be chosen at run time.
    type Avx2: Vector<Elem = T>;
    /// The same for large polynomials.
    type Avx512: Vector<Elem = T>;

    /// A list of one number, which a generic constant cannot borrow for itself.
    const JUST_ZERO: &'static [T];
    /// 1.
    const ONE: T;
    /// Around this, adjacent floats are adjacent whole numbers.
    const WHOLE: T;
    /// From this many periods away, the roundings of a number are an eighth of a period.
    const MOST_TURNS: T;
    /// The greatest number below 1.
    const BELOW_ONE: T;
    /// From this magnitude up, an underflow costs less than one rounding.
    const ABOVE_UNDERFLOW: T;

    /// The nearest value to `value`.
    fn from_f64(value: f64) -> Self;

    /// The nearest value to a `count` below 2^32. For `f32` it needs no software `f64`.
    fn from_count(count: usize) -> Self;

    /// The greatest number below this one.
    fn predecessor(self) -> Self;

    /// The nearest `i32` towards zero, or 0 for NaN.
    fn truncated(self) -> i32;

    /// The nearest whole number, if that is below 2^22 in size. An infinity stays.
    fn nearest_whole(self) -> Self;

    /// The nearest `u32` towards zero, or 0 for NaN.
    fn whole_part(self) -> usize;

    /// The nearest value to `integer`.
    fn from_integer(integer: i32) -> Self;

    /// `self * factor + addend` with one rounding, in software.
    fn software_fma(self, factor: Self, addend: Self) -> Self;

    /// The same, in one instruction.
    #[cfg(fmpd_helium_simd)]
    fn hardware_fma(self, factor: Self, addend: Self) -> Self;

    /// The nearest value to `mantissa`·2^`exponent`, where that is a normal number.
    fn from_parts(mantissa: u64, exponent: i32) -> Self;

    /// The common logarithm of the magnitude of `self + j·im`, and its angle.
    fn log10_polar(self, im: Self) -> (Self, Self);

    /// The nearest integer, for a value from −1/2 to 2^22, and otherwise arbitrary. `as usize` takes
    /// several times as long.
    fn nearest_index(self) -> usize;

    /// Whether the value is at least +0 and less than `end`, which is positive, by one integer comparison.
    fn is_from_zero_to(&self, end: Self) -> bool;
}

macro_rules! real {
    ($real:ty, $vector:ident, $avx512:ident, $fma:ident, $in_software:ident) => {
        impl Real for $real {}

        impl Scalar for $real {
            type Real = Self;
            type Lanes<V: Vector<Elem = Self>> = V;

            #[inline(always)]
            fn map_parts(self, change: impl Fn(Self) -> Self) -> Self {
                change(self)
            }

            #[inline(always)]
            fn to_complex(self) -> Complex<Self> {
                Complex::new(self, 0.0)
            }
        }

        impl Number for $real {
            const ZERO: Self = 0.0;
            const COMPLEX: bool = false;
            const IN_HELIUM: bool = HELIUM && size_of::<Self>() == size_of::<f32>();
            const IN_SOFTWARE: bool = cfg!($in_software);
        }

        impl Float<$real> for $real {
            type Native = native::$vector;
            type Avx2 = detected::$vector;
            type Avx512 = detected::$avx512;
            const JUST_ZERO: &'static [Self] = &[0.0];
            const ONE: Self = 1.0;
            const WHOLE: Self = 1.5 / Self::EPSILON;
            const MOST_TURNS: Self = 0.125 / Self::EPSILON;
            const BELOW_ONE: Self = Self::ONE.next_down();
            const ABOVE_UNDERFLOW: Self =
                Self::MIN_POSITIVE * if Self::IN_HELIUM { 4.0 / Self::EPSILON } else { 1.0 };

            #[inline(always)]
            fn from_f64(value: f64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn from_count(count: usize) -> Self {
                count as u32 as Self
            }

            #[inline(always)]
            fn predecessor(self) -> Self {
                self.next_down()
            }

            #[inline(always)]
            fn truncated(self) -> i32 {
                self as i32
            }

            #[inline(always)]
            fn nearest_whole(self) -> Self {
                (self + Self::WHOLE) - Self::WHOLE
            }

            #[inline(always)]
            fn whole_part(self) -> usize {
                self as u32 as usize
            }

            #[inline(always)]
            fn from_integer(integer: i32) -> Self {
                integer as Self
            }

            #[inline]
            fn from_parts(mantissa: u64, exponent: i32) -> Self {
                libm::Libm::<Self>::ldexp(mantissa as Self, exponent)
            }

            #[inline]
            fn log10_polar(self, im: Self) -> (Self, Self) {
                type Math = libm::Libm<$real>;
                // `hypotf` would link software `f64` arithmetic.
                let a = self.abs();
                let b = im.abs();
                let (larger, smaller) = if a > b { (a, b) } else { (b, a) };
                let ratio = if smaller == 0.0 { 0.0 } else { smaller / larger };
                let decades = Math::log10(larger) + 0.5 * Math::log10(1.0 + ratio * ratio);
                (decades, Math::atan2(im, self))
            }

            #[inline(always)]
            fn nearest_index(self) -> usize {
                (self + Self::WHOLE).to_bits().wrapping_sub(Self::WHOLE.to_bits()) as u32 as usize
            }

            #[inline(always)]
            fn is_from_zero_to(&self, end: Self) -> bool {
                self.to_bits() < end.to_bits()
            }

            #[inline]
            fn software_fma(self, factor: Self, addend: Self) -> Self {
                libm::Libm::<Self>::fma(self, factor, addend)
            }

            #[cfg(fmpd_helium_simd)]
            #[inline(always)]
            fn hardware_fma(self, factor: Self, addend: Self) -> Self {
                core::intrinsics::$fma(self, factor, addend)
            }
        }
    };
}

real!(f32, F32, Avx512F32, fmaf32, fmpd_software_f32);
real!(f64, F64, Avx512F64, fmaf64, fmpd_software_f64);

impl<T: Real> Scalar for Complex<T> {
    type Real = T;
    type Lanes<V: Vector<Elem = T>> = Interleaved<V::Paired, T>;

    #[inline(always)]
    fn map_parts(self, change: impl Fn(T) -> T) -> Self {
        Complex::new(change(self.re), change(self.im))
    }

    #[inline(always)]
    fn to_complex(self) -> Self {
        self
    }
}

impl<T: Real> Number for Complex<T> {
    const ZERO: Self = Complex::new(T::ZERO, T::ZERO);
    const COMPLEX: bool = true;
    const IN_HELIUM: bool = T::IN_HELIUM;
    const IN_SOFTWARE: bool = T::IN_SOFTWARE;
}
