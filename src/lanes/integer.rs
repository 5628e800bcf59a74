//! The 8- and 16-bit integers of exact lookups.

use core::fmt::Debug;
use core::slice::from_raw_parts;

/// `i8`, `u8`, `i16` or `u16`. The trait is sealed.
pub trait Integer: Small + Debug + Ord + 'static {}

/// The private side of [`Integer`].
pub trait Small: Copy {
    /// The least number.
    const LEAST: i32;

    /// The low bits of `number`.
    fn narrowed(number: i32) -> Self;

    /// The list, if it is of this type, and otherwise an empty one.
    fn list_in(integers: Integers<'_>) -> &[Self];
}

macro_rules! integers {
    ($($integer:ty: $variant:ident),*) => {$(
        impl Integer for $integer {}

        impl Small for $integer {
            const LEAST: i32 = Self::MIN as i32;

            #[inline(always)]
            fn narrowed(number: i32) -> Self {
                number as Self
            }

            #[inline(always)]
            fn list_in(integers: Integers<'_>) -> &[Self] {
                if let Integers::$variant(list) = integers { list } else { &[] }
            }
        }
    )*};
}

integers!(i8: I8, u8: U8, i16: I16, u16: U16);

/// A list of any one [`Integer`] type.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Integers<'a> {
    I8(&'a [i8]),
    U8(&'a [u8]),
    I16(&'a [i16]),
    U16(&'a [u16]),
}

impl<'a> Integers<'a> {
    #[inline(always)]
    pub(crate) const fn new<K: Integer>(list: &'a [K]) -> Self {
        let first = list.as_ptr();
        // SAFETY: `Integer` is sealed, so each arm names the type that is `K`.
        unsafe {
            match (size_of::<K>(), K::LEAST) {
                (1, 0) => Self::U8(from_raw_parts(first.cast(), list.len())),
                (1, _) => Self::I8(from_raw_parts(first.cast(), list.len())),
                (_, 0) => Self::U16(from_raw_parts(first.cast(), list.len())),
                _ => Self::I16(from_raw_parts(first.cast(), list.len())),
            }
        }
    }

    /// The number at `index`, or 0 if there is none.
    #[inline(always)]
    pub(crate) const fn at(self, index: usize) -> i32 {
        match self {
            Self::I8(list) if index < list.len() => list[index] as i32,
            Self::U8(list) if index < list.len() => list[index] as i32,
            Self::I16(list) if index < list.len() => list[index] as i32,
            Self::U16(list) if index < list.len() => list[index] as i32,
            _ => 0,
        }
    }

    #[inline(always)]
    pub(crate) fn address(self) -> usize {
        match self {
            Self::I8(list) => list.as_ptr().addr(),
            Self::U8(list) => list.as_ptr().addr(),
            Self::I16(list) => list.as_ptr().addr(),
            Self::U16(list) => list.as_ptr().addr(),
        }
    }
}

/// The same number. A `const fn` cannot call the methods of a trait.
#[inline(always)]
pub const fn widened<K: Integer>(number: K) -> i32 {
    let number = &raw const number;
    // SAFETY: `Integer` is sealed, so each arm reads the type that is `K`.
    unsafe {
        match (size_of::<K>(), K::LEAST) {
            (1, 0) => *number.cast::<u8>() as i32,
            (1, _) => *number.cast::<i8>() as i32,
            (_, 0) => *number.cast::<u16>() as i32,
            _ => *number.cast::<i16>() as i32,
        }
    }
}
