//! Plain arrays as wide as AVX-512, which test its codelets on any x86 processor. They round twice.

use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};

use super::{LaneType, Packed, ROW_LEN, Real, Vector};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array<T, const WIDTH: usize>([T; WIDTH]);

pub fn lanes<T, const WIDTH: usize>() -> LaneType<Array<T, WIDTH>> {
    LaneType(PhantomData)
}

// SAFETY: a transparent wrapper of an array.
unsafe impl<T: Copy, const WIDTH: usize> Packed for Array<T, WIDTH> {
    type Elem = T;
}

impl<T: Real, const WIDTH: usize> Vector for Array<T, WIDTH> {
    type Paired = Self;
    type Narrow = Array<T, ROW_LEN>;
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Real, const WIDTH: usize> $operator for Array<T, WIDTH> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(core::array::from_fn(|lane| self.0[lane].$method(other.0[lane])))
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul, Div div);
