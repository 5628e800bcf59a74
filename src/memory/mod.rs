//! Stack buffers and strided views, with the `unsafe` that they need.
//!
//! Each checks its bounds once, when it is made, so that the kernels have no branches.
#![allow(unsafe_code)]

mod cube;
mod in_out;
mod matrix;
mod stack;
mod strided;
#[cfg(test)]
mod tests;

use num_complex::Complex;

use crate::lanes::Scalar;
pub use cube::Cube;
pub use in_out::InOut;
pub use matrix::Matrix;
pub use stack::{List, Memory, Stack, with_stack};
pub use strided::Strided;

/// Lends complex work space as entries of type `C`, one for each.
#[inline(always)]
pub fn as_scalars<C: Scalar>(work: &mut [Complex<C::Real>]) -> &mut [C] {
    // SAFETY: `Scalar` is sealed, so `C` is the complex type itself or one of its two parts.
    unsafe { core::slice::from_raw_parts_mut(work.as_mut_ptr().cast(), work.len()) }
}
