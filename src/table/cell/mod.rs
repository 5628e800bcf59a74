//! The second and third steps of a lookup: from a position on each axis, to the corners of their cell, and then by the silos
//! to the value and its derivatives. No query is searched for here, except by [`queries`], which does all three steps in lanes.
//!
//! | Module | Job |
//! |---|---|
//! | [`element`] | The types that values are stored in |
//! | [`corners`] | Reads the corners |
//! | [`interpolate`] | The butterfly |
//! | [`fixed_size`], [`any_size`] | One cell, whose number of axes is known at compile time or at run time |
//! | [`non_finite`] | Computes again a result that came out infinite or NaN |
//! | [`outputs`], [`queries`] | One output in each lane, or one query |

mod any_size;
mod corners;
mod element;
mod fixed_size;
mod interpolate;
mod non_finite;
mod outputs;
pub mod queries;

pub use any_size::{AnyCell, MAX_AXES};
pub use corners::{AnyCorners, Corners};
pub use element::{Element, Scaling, cannot_overflow};
pub use fixed_size::{Cell, first_order};
