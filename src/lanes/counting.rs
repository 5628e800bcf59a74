//! A number that counts its operations, to check [`crate::counts`] against the real kernels.

extern crate std;

use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};

use super::{LaneType, Packed, Vector};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Operations {
    pub additions: u64,
    pub multiplications: u64,
    pub divisions: u64,
}

std::thread_local!(static OPERATIONS: Cell<Operations> = Cell::default());

/// The operations that `job` does on [`Counting`] numbers.
pub fn count_operations(job: impl FnOnce(LaneType<Counting>) -> Option<()>) -> Operations {
    OPERATIONS.take();
    job(LaneType(PhantomData)).expect("the sizes agree");
    OPERATIONS.take()
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Counting(pub f64);

// SAFETY: a transparent wrapper of one element.
unsafe impl Packed for Counting {
    type Elem = f64;
}

impl Vector for Counting {
    type Paired = super::scalar::Pair<f64>;
    type Narrow = Self;
}

macro_rules! counted {
    ($($operator:ident $method:ident $counter:ident),*) => {$(
        impl $operator for Counting {
            type Output = Self;

            #[allow(clippy::suspicious_arithmetic_impl, reason = "the addition is the count")]
            fn $method(self, other: Self) -> Self {
                let mut operations = OPERATIONS.get();
                operations.$counter += 1;
                OPERATIONS.set(operations);
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

counted!(Add add additions, Sub sub additions, Mul mul multiplications, Div div divisions);
