//! The types that a lookup table's values can be stored in.

use crate::Error;
use crate::lanes::Real;
use crate::lanes::constant::{has_headroom, is_finite, plus_multiple};

/// How a [`Table`](crate::Table) of `T` stores a value: as `T`, or as `i8`, `u8`, `i16` or `u16` with a
/// scale and an offset. The trait is sealed.
pub trait Element<T>: Decode<T> {}

/// The private side of [`Element`].
pub trait Decode<T>: Copy {
    /// Whether results are scaled and offset.
    const SCALED: bool;

    /// The same number, before any scaling.
    fn to_real(self) -> T;

    #[inline(always)]
    fn copy_pair(from: &[Self; 2], to: &mut [T; 2]) {
        *to = [from[0].to_real(), from[1].to_real()];
    }
}

impl<T: Real> Element<T> for T {}

impl<T: Real> Decode<T> for T {
    const SCALED: bool = false;

    #[inline(always)]
    fn to_real(self) -> T {
        self
    }

    #[inline(always)]
    fn copy_pair(from: &[T; 2], to: &mut [T; 2]) {
        *to = *from;
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl<T: Real> Element<T> for $integer {}

        impl<T: Real> Decode<T> for $integer {
            const SCALED: bool = true;

            #[inline(always)]
            fn to_real(self) -> T {
                T::from_integer(self as i32)
            }
        }
    )*};
}

integers!(i8 u8 i16 u16);

/// A stored integer `v` stands for `scale`·`v` + `offset`.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Scaling<T> {
    pub scale: T,
    pub offset: T,
}

impl<T: Real> Scaling<T> {
    /// That of floats.
    pub const NONE: Self = Self { scale: T::ONE, offset: T::ZERO };

    /// Refuses numbers that are not finite.
    pub const fn checked(scale: T, offset: T) -> Result<Self, Error> {
        if !is_finite(scale) || !is_finite(offset) {
            let buffer = if is_finite(scale) { "offset" } else { "scale" };
            return Err(Error::NotFinite { buffer, index: 0 });
        }
        Ok(Self { scale, offset })
    }

    /// Whether no difference of differences of scaled values can overflow.
    pub const fn cannot_overflow(&self) -> bool {
        has_headroom(plus_multiple(T::ZERO, self.scale, 1 << 16))
    }
}

/// Whether no difference of differences of `values` can overflow. A long list is not read, as the
/// compiler limits the steps of a constant.
pub const fn cannot_overflow<T: Real>(mut values: &[T]) -> bool {
    while values.len() as u64 <= 1 << 16
        && let [value, rest @ ..] = values
        && has_headroom(*value)
    {
        values = rest;
    }
    values.is_empty()
}
