//! Entry points for one polynomial. Each checks its sizes, chooses the lanes and calls a kernel.

pub mod any_size;
pub mod array;
pub mod batch;
pub mod bound;
pub mod coefficients;
pub mod complex;
pub mod corners;
mod form;
#[cfg(feature = "parallel")]
pub mod parallel;
mod sampling;
pub mod slice;
pub mod up_to;
pub mod writing;
