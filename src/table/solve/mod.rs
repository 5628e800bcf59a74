//! The reverse of a lookup: from a wanted value, to the query on one axis that gives it.
//!
//! With the other inputs located, a table is piecewise linear along that axis. [`section`] cuts that line out of the table,
//! and [`crossing`] finds where it meets the target.

mod crossing;
mod section;

pub use crossing::{Answer, Section};
pub use section::{Cut, SolvedAxis};
