//! Stack buffers and strided views, with the `unsafe` that they need.
//!
//! Each checks its bounds once, when it is made, so that the kernels have no branches.
#![allow(unsafe_code)]

mod in_out;
mod lists;
mod stack;
mod strided;

use num_complex::Complex;

use crate::lanes::Scalar;
pub use in_out::InOut;
pub use lists::with_lists;
pub use stack::{Column, Stack, with_stack};
pub use strided::{AdjacentRows, Strided, StridedRows, reflected};

/// A number known at compile time.
pub trait Count {
    const COUNT: usize;
}

/// Lends complex work space as entries of type `C`, one for each.
#[inline(always)]
pub fn as_scalars<C: Scalar>(work: &mut [Complex<C::Real>]) -> &mut [C] {
    // SAFETY: `Scalar` is sealed, so `C` is the complex type itself or one of its two parts.
    unsafe { core::slice::from_raw_parts_mut(work.as_mut_ptr().cast(), work.len()) }
}
