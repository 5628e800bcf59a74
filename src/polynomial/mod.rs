//! Entry points for one polynomial. Each checks its sizes, chooses the lanes and calls a kernel.

pub mod array;
pub mod batch;
pub mod bound;
mod by_size;
pub mod coefficients;
pub mod complex;
pub mod corners;

pub mod dispatch;
#[cfg(feature = "parallel")]
pub mod parallel;
pub mod slice;
pub mod up_to;
pub mod writing;
