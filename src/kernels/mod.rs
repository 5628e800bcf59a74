//! The silos, written once over lanes. docs/algorithm.md defines the terms.
//!
//! The coefficients are a list of rows of eight entries. The silos of `x[3]`, `x[4]`, … combine
//! whole rows and run first, in that order; those of `x[2]`, `x[1]` and `x[0]` then work inside
//! each row. The diagram is that of a radix-2 FFT, with the factor `[[1, x[k]], [0, 1]]` and no bit reversal.
//!
//! | Module | Job |
//! |---|---|
//! | [`silo`], [`corners`] | The butterflies |
//! | [`codelets`] | Straight lines of butterflies, which the build script generates |
//! | [`fixed`] | For an array: one codelet if there is one for its size, and otherwise the loops below |
//! | [`all_orders`] | The loops over every derivative, at any size |
//! | [`fold`], [`merge`] | The pruned loops between rows, at any size, over lists of [`sets`] |
//! | [`low_orders`], [`by_order`] | The pruned silos inside the rows that a fold leaves |
//! | [`weights`], [`weighted_sum`] | The weight of each corner, and many outputs as a sum by those weights |
//!
//! A vector of two rows takes the same row of both halves of a block, so that the silos keep their order.
//!
//! The loops are compiled once for each butterfly, vector and order. The rest is inlined into an entry point,
//! which lends it a constant size and the instruction set chosen at run time.

pub mod all_orders;
pub mod by_order;
pub mod codelets;
pub mod corners;
pub mod fixed;
pub mod fold;
pub mod low_orders;
pub mod merge;
pub mod sets;
pub mod silo;
pub mod weighted_sum;
pub mod weights;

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

/// Evaluates `$body` with the constant `$name` equal to `$depth`. Only depths up to the constant `$most` are compiled.
macro_rules! at_depth {
    ($name:ident = $depth:expr, $most:expr => $body:expr) => {
        at_depth!(@ $name, $depth, $most, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13)
    };
    (@ $name:ident, $depth:expr, $most:expr, $body:expr, $($each:literal)*) => {{
        const { assert!($most < [$($each),*].len(), "fmpd: `at_depth!` lacks a depth") };
        match $depth {
            $($each if const { $crate::kernels::min($each, $most) == $each } => {
                const $name: usize = $each;
                $body
            })*
            _ => None,
        }
    }};
}
pub(crate) use at_depth;
