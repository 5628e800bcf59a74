//! Silos and folds, written once over lanes. docs/algorithm.md defines the terms.
//!
//! The coefficients are a list of rows of eight entries. The silos of `x[3]`, `x[4]`, … combine
//! whole rows and run first, in that order; those of `x[2]`, `x[1]` and `x[0]` then work inside
//! each row.
//!
//! | Job | Modules |
//! |---|---|
//! | Building blocks | [`silo`], [`cube`], [`staged`], [`parts`], [`row`], [`order`], [`sets`] |
//! | All orders | [`all_orders`] |
//! | Pruned, between rows | [`fold`], [`merge`], sized by [`plan`] |
//! | Pruned, inside rows | [`pruned`], [`by_order`] |
//! | One point in each lane, and small sizes with no vector unit | [`per_lane`] |
//! | Choosing among these for an array | [`fixed`] |
//!
//! Everything here is inlined into an entry point, which lends it a constant size and the
//! instruction set chosen at run time. With debug assertions, the larger parts are compiled once and
//! called instead, which keeps build times and stack frames small.

pub mod all_orders;
pub mod by_order;
pub mod cube;
pub mod fixed;
pub mod fold;
pub mod merge;
pub mod order;
pub mod parts;
pub mod per_lane;
pub mod plan;
pub mod pruned;
pub mod row;
pub mod sets;
pub mod silo;
pub mod staged;

/// Stands for a kernel's `N` or `LEN` where the size is known only at run time.
///
/// They change no result, but spare the compiler the paths that the size does not take.
pub const RUNTIME: usize = usize::MAX;

/// Takes the result of a kernel. Entry points check the sizes, so `None` marks a bug.
#[inline(always)]
pub fn assert_sizes(result: Option<()>) {
    debug_assert!(result.is_some(), "a kernel ran out of entries or work space");
}

/// `usize::min` for constants.
#[inline(always)]
pub const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}
